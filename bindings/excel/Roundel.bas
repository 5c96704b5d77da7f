Attribute VB_Name = "Roundel"
' Roundel from 64-bit VBA: RoundelApply(2.675, "2 digits") is 2.68, and
' RoundelApply(Now, "month, floor") is a Date.
' The older wrappers take the constants below, and their default reading is SHEET. For example,
' RoundelFloor(1000.3 - 990.1, 2, ROUNDEL_READING_NOISY) is 10.2. The declared C functions write
' their results to Double variables; give their status to RoundelCheck.
' roundel.dll must be on the PATH. This module has not been run in Excel: its declarations are
' checked against roundel.h, and its wrappers are run in LibreOffice Basic.
Option Explicit

Public Const ROUNDEL_OK As Long = 0

Public Const ROUNDEL_MODE_HALF_AWAY As Long = 0
Public Const ROUNDEL_MODE_HALF_EVEN As Long = 1
Public Const ROUNDEL_MODE_HALF_TOWARD_ZERO As Long = 2
Public Const ROUNDEL_MODE_HALF_CEIL As Long = 3
Public Const ROUNDEL_MODE_HALF_FLOOR As Long = 4
Public Const ROUNDEL_MODE_HALF_ODD As Long = 5
Public Const ROUNDEL_MODE_FLOOR As Long = 6
Public Const ROUNDEL_MODE_CEIL As Long = 7
Public Const ROUNDEL_MODE_TOWARD_ZERO As Long = 8
Public Const ROUNDEL_MODE_AWAY As Long = 9

Public Const ROUNDEL_READING_WRITTEN As Long = 0
Public Const ROUNDEL_READING_EXACT As Long = 1
Public Const ROUNDEL_READING_SHEET As Long = 2
Public Const ROUNDEL_READING_NOISY As Long = 3

Public Const ROUNDEL_SYSTEM_1900 As Long = 0
Public Const ROUNDEL_SYSTEM_1904 As Long = 1
Public Const ROUNDEL_SYSTEM_1899 As Long = 2
Public Const ROUNDEL_SYSTEM_OLE As Long = 3
Public Const ROUNDEL_SYSTEM_UNIX As Long = 4

Public Const ROUNDEL_UNIT_YEAR As Long = 0
Public Const ROUNDEL_UNIT_QUARTER As Long = 1
Public Const ROUNDEL_UNIT_MONTH As Long = 2
Public Const ROUNDEL_UNIT_WEEK As Long = 3
Public Const ROUNDEL_UNIT_WEEKDAY As Long = 4
Public Const ROUNDEL_UNIT_DAY As Long = 5
Public Const ROUNDEL_UNIT_HOUR As Long = 6
Public Const ROUNDEL_UNIT_MINUTE As Long = 7
Public Const ROUNDEL_UNIT_SECOND As Long = 8
Public Const ROUNDEL_UNIT_MILLISECOND As Long = 9

Public Const ROUNDEL_DIRECTION_NEAREST As Long = 0
Public Const ROUNDEL_DIRECTION_FLOOR As Long = 1
Public Const ROUNDEL_DIRECTION_CEIL As Long = 2
Public Const ROUNDEL_DIRECTION_NEAREST_ELAPSED As Long = 3
Public Const ROUNDEL_DIRECTION_NEXT As Long = 4
Public Const ROUNDEL_DIRECTION_LAST_DAY As Long = 5

Public Const ROUNDEL_ERROR_NULL_POINTER As Long = 1
Public Const ROUNDEL_ERROR_BAD_ARRAY As Long = 2
Public Const ROUNDEL_ERROR_OVERLAP As Long = 3
Public Const ROUNDEL_ERROR_BUFFER_TOO_SMALL As Long = 4
Public Const ROUNDEL_ERROR_OUT_OF_MEMORY As Long = 5
Public Const ROUNDEL_ERROR_INTERNAL As Long = 6
Public Const ROUNDEL_ERROR_BAD_MODE As Long = 7
Public Const ROUNDEL_ERROR_BAD_READING As Long = 8
Public Const ROUNDEL_ERROR_BAD_STYLE As Long = 9
Public Const ROUNDEL_ERROR_BAD_FIGURES As Long = 10
Public Const ROUNDEL_ERROR_OVERFLOW As Long = 11
Public Const ROUNDEL_ERROR_NOT_FINITE As Long = 12
Public Const ROUNDEL_ERROR_BAD_DECIMAL As Long = 13
Public Const ROUNDEL_ERROR_BAD_SYSTEM As Long = 14
Public Const ROUNDEL_ERROR_UNKNOWN_UNIT As Long = 15
Public Const ROUNDEL_ERROR_BAD_COUNT As Long = 16
Public Const ROUNDEL_ERROR_BAD_DIRECTION As Long = 17
Public Const ROUNDEL_ERROR_NO_LAST_DAY As Long = 18
Public Const ROUNDEL_ERROR_OUT_OF_RANGE As Long = 19
Public Const ROUNDEL_ERROR_BAD_DATE As Long = 20
Public Const ROUNDEL_ERROR_BAD_TIME As Long = 21
Public Const ROUNDEL_ERROR_BAD_DATE_TEXT As Long = 22
Public Const ROUNDEL_ERROR_BAD_STEP As Long = 23
Public Const ROUNDEL_ERROR_BAD_WEEK_START As Long = 24
Public Const ROUNDEL_ERROR_BAD_YEAR_START As Long = 25
Public Const ROUNDEL_ERROR_BAD_WEEKEND As Long = 26
Public Const ROUNDEL_ERROR_BAD_HOLIDAY As Long = 27
Public Const ROUNDEL_ERROR_TOO_MANY_HOLIDAYS As Long = 28
Public Const ROUNDEL_ERROR_BAD_ORIGIN As Long = 29
Public Const ROUNDEL_ERROR_NO_POINTS As Long = 30
Public Const ROUNDEL_ERROR_TOO_MANY_POINTS As Long = 31
Public Const ROUNDEL_ERROR_BAD_POINT As Long = 32
Public Const ROUNDEL_ERROR_BEYOND_POINTS As Long = 33
Public Const ROUNDEL_ERROR_BAD_TICKS As Long = 34
Public Const ROUNDEL_ERROR_COARSE_TICKS As Long = 35
Public Const ROUNDEL_ERROR_NOT_DATE_RULE As Long = 36
Public Const ROUNDEL_ERROR_NOT_UNIX_RULE As Long = 37
Public Const ROUNDEL_ERROR_UNKNOWN_ZONE As Long = 38
Public Const ROUNDEL_ERROR_BAD_ZONE_FILE As Long = 39
Public Const ROUNDEL_ERROR_UNORDERED_CHANGES As Long = 40
Public Const ROUNDEL_ERROR_BAD_OFFSET As Long = 41
Public Const ROUNDEL_ERROR_TOO_MANY_CHANGES As Long = 42
Public Const ROUNDEL_ERROR_NO_ZONE_DATABASE As Long = 43
Public Const ROUNDEL_ERROR_NOT_DURATION_RULE As Long = 44
Public Const ROUNDEL_ERROR_NOT_ALLOCATION_RULE As Long = 45
Public Const ROUNDEL_ERROR_ZERO_WEIGHTS As Long = 46
Public Const ROUNDEL_ERROR_BAD_NUMBER_TEXT As Long = 47
Public Const ROUNDEL_ERROR_BLANK_TEXT As Long = 48
Public Const ROUNDEL_ERROR_COMMA_IN_TEXT As Long = 49
Public Const ROUNDEL_ERROR_SYMBOL_IN_TEXT As Long = 50
Public Const ROUNDEL_ERROR_TEXT_TOO_LONG As Long = 51
Public Const ROUNDEL_ERROR_NOT_TEXT_RULE As Long = 52
Public Const ROUNDEL_ERROR_NO_BINARY_VALUE As Long = 53
Public Const ROUNDEL_ERROR_TOO_MANY_DIGITS As Long = 54
Public Const ROUNDEL_ERROR_BAD_TIME_KIND As Long = 55
Public Const ROUNDEL_ERROR_ZONE_NEEDED As Long = 56
Public Const ROUNDEL_ERROR_NOT_AN_INSTANT As Long = 57
Public Const ROUNDEL_ERROR_MIXED_TIMES As Long = 58
Public Const ROUNDEL_ERROR_FINER_POINT As Long = 59
Public Const ROUNDEL_ERROR_HOLIDAY_AT_UTC_MIDNIGHT As Long = 60
Public Const ROUNDEL_ERROR_BAD_UNIT_DURATION As Long = 61
Public Const ROUNDEL_ERROR_NO_ROOM_IN_TEXT As Long = 62
Public Const ROUNDEL_ERROR_ZONE_NAME_IN_TEXT As Long = 63
Public Const ROUNDEL_ERROR_BAD_RULE As Long = 64
Public Const ROUNDEL_ERROR_RULE_TOO_LARGE As Long = 65
Public Const ROUNDEL_ERROR_SYSTEM_NEEDED As Long = 66
Public Const ROUNDEL_ERROR_ORIGIN_NEEDED As Long = 67
Public Const ROUNDEL_ERROR_NO_MOVE_IN_ZONE As Long = 68
Public Const ROUNDEL_ERROR_BAD_PROPERTY As Long = 69
Public Const ROUNDEL_ERROR_BAD_SCALE As Long = 70
Public Const ROUNDEL_ERROR_NOT_WHOLE_COUNT As Long = 71

Public Const ROUNDEL_TIME_KIND_SERIAL As Long = 7

Public Type roundel_time
    kind As Long
    offset As Long
    seconds As LongLong
    nanoseconds As Long
    dateSystem As Long
    number As Double
End Type

' A wrapper raises this plus a ROUNDEL_ERROR_ value. The first 512 numbers are the system's.
Public Const ROUNDEL_RAISED As Long = vbObjectError + 512

' The C functions return a status. Pass an array as its first element, and no calendar as 0.
' A Date is a serial of ROUNDEL_SYSTEM_OLE, but only a Double variable can take a result.
Public Declare PtrSafe Function roundel_round Lib "roundel.dll" ( _
    ByVal x As Double, ByVal digits As Long, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_floor Lib "roundel.dll" ( _
    ByVal x As Double, ByVal digits As Long, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_ceil Lib "roundel.dll" ( _
    ByVal x As Double, ByVal digits As Long, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_to_digits Lib "roundel.dll" ( _
    ByVal x As Double, ByVal digits As Long, ByVal mode As Long, ByVal reading As Long, _
    ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_to_significant Lib "roundel.dll" ( _
    ByVal x As Double, ByVal figures As Long, ByVal mode As Long, ByVal reading As Long, _
    ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_to_multiple Lib "roundel.dll" ( _
    ByVal x As Double, ByVal stepSize As Double, ByVal mode As Long, ByVal reading As Long, _
    ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_to_fixed Lib "roundel.dll" ( _
    ByVal x As Double, ByVal digits As Long, ByVal mode As Long, ByVal reading As Long, _
    ByRef result As LongLong) As Long
Public Declare PtrSafe Function roundel_to_digits_array Lib "roundel.dll" ( _
    ByRef x As Double, ByVal length As LongPtr, ByVal digits As Long, ByVal mode As Long, _
    ByVal reading As Long, ByRef result As Double, ByRef first_failed As LongPtr) As Long
Public Declare PtrSafe Function roundel_keep_sum Lib "roundel.dll" ( _
    ByRef x As Double, ByVal length As LongPtr, ByVal digits As Long, ByVal reading As Long, _
    ByRef result As Double, ByRef first_failed As LongPtr) As Long
Public Declare PtrSafe Function roundel_round_date Lib "roundel.dll" ( _
    ByVal serial As Double, ByVal unit As String, ByVal system As Long, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_floor_date Lib "roundel.dll" ( _
    ByVal serial As Double, ByVal unit As String, ByVal system As Long, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_ceil_date Lib "roundel.dll" ( _
    ByVal serial As Double, ByVal unit As String, ByVal system As Long, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_to_date Lib "roundel.dll" ( _
    ByVal serial As Double, ByVal unit As Long, ByVal count As Long, ByVal direction As Long, _
    ByVal system As Long, ByVal calendar As LongPtr, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_calendar_new Lib "roundel.dll" ( _
    ByVal week_start As Long, ByVal year_start_month As Long, ByVal weekend As Long, ByRef holidays As Double, _
    ByVal length As LongPtr, ByVal system As Long, ByRef result As LongPtr) As Long
Public Declare PtrSafe Sub roundel_calendar_free Lib "roundel.dll" ( _
    ByVal calendar As LongPtr)
Public Declare PtrSafe Function roundel_parse_unit Lib "roundel.dll" ( _
    ByVal text As String, ByRef unit As Long, ByRef count As Long) As Long
Public Declare PtrSafe Function roundel_rule_digits Lib "roundel.dll" ( _
    ByVal digits As Long, ByVal mode As Long, ByVal reading As Long, ByRef result As LongPtr) As Long
Public Declare PtrSafe Function roundel_rule_significant Lib "roundel.dll" ( _
    ByVal figures As Long, ByVal mode As Long, ByVal reading As Long, ByRef result As LongPtr) As Long
Public Declare PtrSafe Function roundel_rule_multiple Lib "roundel.dll" ( _
    ByVal stepSize As Double, ByVal origin As Double, ByVal mode As Long, ByVal reading As Long, _
    ByRef result As LongPtr) As Long
Public Declare PtrSafe Function roundel_rule_parse_with Lib "roundel.dll" ( _
    ByVal text As String, ByVal direction As Long, ByVal system As Long, ByVal day_zero As Double, _
    ByRef holidays As roundel_time, ByVal length As LongPtr, ByRef result As LongPtr, _
    ByVal message As String, ByVal capacity As LongPtr) As Long
Public Declare PtrSafe Function roundel_round_text_by Lib "roundel.dll" ( _
    ByVal text As String, ByVal rule As String, ByVal buffer As String, ByVal capacity As LongPtr, _
    ByRef needed As LongPtr) As Long
Public Declare PtrSafe Function roundel_apply_time Lib "roundel.dll" ( _
    ByRef moment As roundel_time, ByVal rule As LongPtr, ByVal zone As LongPtr, _
    ByRef result As roundel_time) As Long
Public Declare PtrSafe Sub roundel_rule_free Lib "roundel.dll" ( _
    ByVal rule As LongPtr)
Public Declare PtrSafe Function roundel_apply Lib "roundel.dll" ( _
    ByVal x As Double, ByVal rule As LongPtr, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_apply_text Lib "roundel.dll" ( _
    ByVal text As String, ByVal rule As LongPtr, ByVal buffer As String, ByVal capacity As LongPtr, _
    ByRef needed As LongPtr) As Long
Public Declare PtrSafe Function roundel_parse_number Lib "roundel.dll" ( _
    ByVal text As String, ByRef result As Double) As Long
Public Declare PtrSafe Function roundel_widen Lib "roundel.dll" ( _
    ByVal x As Single) As Double
Public Declare PtrSafe Function roundel_status_message Lib "roundel.dll" ( _
    ByVal status As Long) As LongPtr

Private Declare PtrSafe Sub RtlMoveMemory Lib "kernel32" ( _
    ByRef target As Byte, ByVal source As LongPtr, ByVal length As LongPtr)

' The wrappers return a value or raise an error.

' Rounds as a rule's text says, such as "2 digits" or "15 minutes, floor". A Date gives a Date, a
' String that holds a number or a time gives a String, and any other number gives a Double.
Public Function RoundelApply(ByVal x As Variant, ByVal ruleText As String) As Variant
    Dim amount As Variant, moment As roundel_time, result As roundel_time
    Dim rule As LongPtr, status As Long, buffer As String, needed As LongPtr
    ' C would stop at a NUL, and so take text that is not what was given.
    If InStr(ruleText, Chr(0)) > 0 Then RoundelCheck ROUNDEL_ERROR_BAD_RULE
    If VarType(x) = vbString Then
        If InStr(x, Chr(0)) > 0 Then RoundelCheck ROUNDEL_ERROR_BAD_NUMBER_TEXT
        buffer = Space(2000)
        status = roundel_round_text_by(x, ruleText, buffer, Len(buffer), needed)
        If status = ROUNDEL_ERROR_BUFFER_TOO_SMALL Then RoundelCheck status
        RoundelApply = Written(status, buffer)
    ElseIf VarType(x) = vbDate Then
        moment.kind = ROUNDEL_TIME_KIND_SERIAL
        moment.dateSystem = ROUNDEL_SYSTEM_OLE
        moment.number = CDbl(x)
        rule = Parsed(ruleText, ROUNDEL_SYSTEM_OLE)
        status = roundel_apply_time(moment, rule, 0, result)
        roundel_rule_free rule
        RoundelCheck status
        RoundelApply = CDate(result.number)
    Else
        ' As text, a Decimal is known to carry no noise.
        If VarType(x) = vbDecimal Then amount = Str(x) Else amount = AmountOf(x)
        RoundelApply = ApplyAndFree(amount, Parsed(ruleText, -1))
    End If
End Function

' The others read numbers as the worksheet functions do.

' To decimal places as a Double, or to a unit such as "Q" or "15 minutes" as a Date. With neither,
' a Date goes to a day and a number to a whole one.
Public Function RoundelRound(ByVal x As Variant, Optional ByVal digitsOrUnit As Variant, _
        Optional ByVal reading As Long = ROUNDEL_READING_SHEET) As Variant
    If IsMissing(digitsOrUnit) Then digitsOrUnit = Whole(x)
    RoundelRound = DigitsOrDate(x, digitsOrUnit, reading, _
        ROUNDEL_MODE_HALF_AWAY, ROUNDEL_DIRECTION_NEAREST)
End Function

Public Function RoundelFloor(ByVal x As Variant, Optional ByVal digitsOrUnit As Variant, _
        Optional ByVal reading As Long = ROUNDEL_READING_SHEET) As Variant
    If IsMissing(digitsOrUnit) Then digitsOrUnit = Whole(x)
    RoundelFloor = DigitsOrDate(x, digitsOrUnit, reading, _
        ROUNDEL_MODE_FLOOR, ROUNDEL_DIRECTION_FLOOR)
End Function

Public Function RoundelCeil(ByVal x As Variant, Optional ByVal digitsOrUnit As Variant, _
        Optional ByVal reading As Long = ROUNDEL_READING_SHEET) As Variant
    If IsMissing(digitsOrUnit) Then digitsOrUnit = Whole(x)
    RoundelCeil = DigitsOrDate(x, digitsOrUnit, reading, _
        ROUNDEL_MODE_CEIL, ROUNDEL_DIRECTION_CEIL)
End Function

Public Function RoundelDigits(ByVal x As Variant, Optional ByVal digits As Long = 0, _
        Optional ByVal mode As Long = ROUNDEL_MODE_HALF_AWAY, _
        Optional ByVal reading As Long = ROUNDEL_READING_SHEET) As Double
    Dim amount As Variant, rule As LongPtr
    amount = AmountOf(x)
    RoundelCheck roundel_rule_digits(digits, mode, reading, rule)
    RoundelDigits = ApplyAndFree(amount, rule)
End Function

Public Function RoundelSignificant(ByVal x As Variant, ByVal figures As Long, _
        Optional ByVal mode As Long = ROUNDEL_MODE_HALF_AWAY, _
        Optional ByVal reading As Long = ROUNDEL_READING_SHEET) As Double
    Dim amount As Variant, rule As LongPtr
    amount = AmountOf(x)
    RoundelCheck roundel_rule_significant(figures, mode, reading, rule)
    RoundelSignificant = ApplyAndFree(amount, rule)
End Function

Public Function RoundelMultiple(ByVal x As Variant, ByVal stepSize As Variant, _
        Optional ByVal mode As Long = ROUNDEL_MODE_HALF_AWAY, _
        Optional ByVal reading As Long = ROUNDEL_READING_SHEET) As Double
    Dim amount As Variant, size As Variant, rule As LongPtr
    amount = AmountOf(x)
    size = AmountOf(stepSize)
    If VarType(size) = vbString Then RoundelCheck ROUNDEL_ERROR_TOO_MANY_DIGITS
    RoundelCheck roundel_rule_multiple(size, 0, mode, reading, rule)
    RoundelMultiple = ApplyAndFree(amount, rule)
End Function

' A calendar comes from roundel_calendar_new.
Public Function RoundelDate(ByVal moment As Date, ByVal unit As String, _
        Optional ByVal direction As Long = ROUNDEL_DIRECTION_NEAREST, _
        Optional ByVal calendar As LongPtr = 0) As Date
    Dim unitCode As Long, count As Long, result As Double
    RoundelCheck roundel_parse_unit(unit, unitCode, count)
    RoundelCheck roundel_to_date(CDbl(moment), unitCode, count, direction, ROUNDEL_SYSTEM_OLE, _
        calendar, result)
    RoundelDate = CDate(result)
End Function

' Raises the error that a C function's status stands for, if any.
Public Sub RoundelCheck(ByVal status As Long)
    If status <> ROUNDEL_OK Then
        Err.Raise ROUNDEL_RAISED + status, "Roundel", RoundelMessage(status)
    End If
End Sub

' The library's words for a status. They are copied, since VBA would free a String result.
Public Function RoundelMessage(ByVal status As Long) As String
    Dim source As LongPtr, letter As Byte, message As String
    source = roundel_status_message(status)
    Do
        RtlMoveMemory letter, source, 1
        If letter = 0 Then Exit Do
        message = message & Chr(letter)
        source = source + 1
    Loop
    RoundelMessage = message
End Function

' `dateSystem` is that of the serials, or -1 to leave it to the text.
Private Function Parsed(ByVal ruleText As String, ByVal dateSystem As Long) As LongPtr
    Dim noHolidays As roundel_time, rule As LongPtr, status As Long, message As String
    message = Space(1000)
    status = roundel_rule_parse_with(ruleText, ROUNDEL_DIRECTION_NEAREST, dateSystem, 0, _
        noHolidays, 0, rule, message, Len(message))
    Written status, message
    Parsed = rule
End Function

' What a function wrote into a buffer. If the function failed, that is raised as the cause.
Private Function Written(ByVal status As Long, ByVal buffer As String) As String
    Dim contents As String
    contents = Left(buffer, InStr(buffer & Chr(0), Chr(0)) - 1)
    If status <> ROUNDEL_OK Then Err.Raise ROUNDEL_RAISED + status, "Roundel", contents
    Written = contents
End Function

Private Function DigitsOrDate(ByVal x As Variant, ByVal digitsOrUnit As Variant, _
        ByVal reading As Long, ByVal mode As Long, ByVal direction As Long) As Variant
    If VarType(digitsOrUnit) = vbString Then
        DigitsOrDate = RoundelDate(CDate(x), digitsOrUnit, direction)
    Else
        DigitsOrDate = RoundelDigits(x, digitsOrUnit, mode, reading)
    End If
End Function

Private Function Whole(ByVal x As Variant) As Variant
    If VarType(x) = vbDate Then Whole = "D" Else Whole = 0
End Function

' A Double that is written as the number is, or else the number's digits as a String. CDbl alone
' would turn the Single 37.78 into 37.779998779..., and drop the last digits of a Decimal.
Private Function AmountOf(ByVal given As Variant) As Variant
    Const LONG_LONG As Long = 20
    Dim source As Object, x As Variant, kept As Double
    ' A Range's default value is cut to 4 places, if its cell is formatted as currency.
    If TypeName(given) = "Range" Then
        Set source = given
        x = source.Value2
    Else
        x = given
    End If
    Select Case VarType(x)
        Case vbSingle
            AmountOf = roundel_widen(x)
        Case vbCurrency, vbDecimal, LONG_LONG
            If roundel_parse_number(Str(x), kept) = ROUNDEL_OK Then AmountOf = kept Else AmountOf = Str(x)
        Case vbString
            AmountOf = x
            If roundel_parse_number(x, kept) <> ROUNDEL_ERROR_TOO_MANY_DIGITS Then AmountOf = CDbl(x)
        Case Else
            AmountOf = CDbl(x)
    End Select
End Function

Private Function ApplyAndFree(ByVal amount As Variant, ByVal rule As LongPtr) As Double
    Dim status As Long, buffer As String, needed As LongPtr, result As Double
    If VarType(amount) = vbString Then
        buffer = Space(1000)
        status = roundel_apply_text(amount, rule, buffer, Len(buffer), needed)
        If status = ROUNDEL_OK Then status = roundel_parse_number(Left(buffer, CLng(needed) - 1), result)
    Else
        status = roundel_apply(amount, rule, result)
    End If
    roundel_rule_free rule
    RoundelCheck status
    ApplyAndFree = result
End Function
