"""Runs the VBA module in LibreOffice Basic. Usage: /usr/bin/python3 vba_driver.py LIBRARY

It reads the module and some expressions as JSON, and prints each one's type and value, or its
error. Basic cannot call a DLL on Linux, so each Declare becomes a call to `Bridge`.
"""

import ctypes
import json
import re
import subprocess
import sys
import tempfile
import uuid

import unohelper
from calc_driver import Session, connect
from com.sun.star.sheet import XFunctionAccess


class Time(ctypes.Structure):
    _fields_ = [
        ("kind", ctypes.c_int32),
        ("offset", ctypes.c_int32),
        ("seconds", ctypes.c_int64),
        ("nanoseconds", ctypes.c_int32),
        ("dateSystem", ctypes.c_int32),
        ("number", ctypes.c_double),
    ]

    #: Only these fields cross the bridge, and only the last comes back.
    SENT = "Array({0}.kind, {0}.dateSystem, {0}.number)"

    def __init__(self, sent):
        super().__init__(kind=sent[0], dateSystem=sent[1], number=sent[2])

    value = property(lambda self: self.number)


TYPES = {
    "roundel_time": Time,
    "Byte": ctypes.c_ubyte,
    "Long": ctypes.c_int32,
    "LongLong": ctypes.c_int64,
    "LongPtr": ctypes.c_size_t,
    "Single": ctypes.c_float,
    "Double": ctypes.c_double,
    "String": ctypes.create_string_buffer,
}
DECLARE = r'^\w+ Declare PtrSafe (\w+) (\w+) Lib "[\w.]+" \((.*)\)(?: As (\w+))?$'
# Calc's own Range has no Value2. This one has nothing else, so reading its default value fails.
RANGE = "Option Compatible\nOption ClassModule\nPublic Value2 As Double"
CELL = """
    Function Cell(ByVal x As Double) As Object
        Dim made As New Range
        made.Value2 = x
        Set Cell = made
    End Function
"""


class Bridge(unohelper.Base, XFunctionAccess):
    def __init__(self, library):
        self.library, self.declared = ctypes.CDLL(library), {}

    def declare(self, found):
        """The Basic procedure that takes the place of a Declare."""
        kind, name, listed, returns = found.groups()
        # Some of the names, such as system, are keywords here.
        listed = listed.replace(" As", "1 As")
        # VBA copies back what a function writes into a String, even one that it passes ByVal.
        listed = re.sub(r"ByVal (buffer1|message1) As String", r"ByRef \1 As String", listed)
        parameters = re.findall(r"(\w+) (\w+) As (\w+)", listed)
        self.declared[name] = parameters, returns
        is_time = {each: kind == "roundel_time" for _, each, kind in parameters}
        names = ", ".join(Time.SENT.format(each) if is_time[each] else each for each in is_time)
        lines = [f"{kind} {name}({listed})" + (f" As {returns}" if returns else "")]
        lines += [f'Dim back: back = bridge.callFunction("{name}", Array({names}))']
        for i, (passing, each, _) in enumerate(parameters, 1):
            lines += [f"{each}{'.number' * is_time[each]} = back({i})"] * (passing == "ByRef")
        lines += [f"{name} = back(0)"] if returns else []
        return "\n".join([*lines, f"End {kind}"])

    def callFunction(self, name, given):
        """The result, then every argument as the call left it."""
        parameters, returns = self.declared[name]
        values, passed = [], []
        for (passing, _, kind), value in zip(parameters, given, strict=True):
            ways = {"String": str.encode, "Single": float, "Double": float, "roundel_time": tuple}
            convert = ways.get(kind, int)
            values.append(TYPES[kind](convert(value)))
            is_pointer = passing == "ByRef" and kind != "String"
            passed.append(ctypes.byref(values[-1]) if is_pointer else values[-1])
        function = self.library["memmove" if name == "RtlMoveMemory" else name]
        function.restype = TYPES.get(returns)
        back = [function(*passed), *(value.value for value in values)]
        return tuple(
            each.decode() if isinstance(each, bytes) else float(each or 0) for each in back
        )


def evaluate(session, bridge, module, expressions):
    source = re.sub(r"^Attribute .*", "Option VBASupport 1", module).replace(" _\n", " ")
    source = source.replace("Option Explicit", "Option Explicit\nDim bridge As Object")
    source = re.sub(DECLARE, bridge.declare, source, flags=re.M)
    # Here it is not a constant.
    source = source.replace("vbObjectError", "-2147221504")
    # Here TypeName calls an instance of any class module an Object.
    source = source.replace('= "Range"', '= "Object"')
    # Basic has no 64-bit integer, but a Double holds any address.
    source = re.sub(r"\bLong(Ptr|Long)\b", "Double", source)
    for i, expression in enumerate(expressions):
        source += f"""
            Function Case{i}(given)
                Dim answer
                Set bridge = given
                On Error GoTo Failed
                answer = {expression}
                If VarType(answer) = vbDate Then
                    Case{i} = Array("Date", CDbl(answer))
                Else
                    Case{i} = Array(TypeName(answer), answer)
                End If
                Exit Function
            Failed:
                Case{i} = Array(Err.Source, Err.Number - ROUNDEL_RAISED, Err.Description)
            End Function
        """
    session.open()
    library = session.document.BasicLibraries.createLibrary("Tested")
    library.insertByName("Range", RANGE)
    library.insertByName("Roundel", source + CELL)
    url = "vnd.sun.star.script:Tested.Roundel.Case{}?language=Basic&location=document"
    scripts = session.document.getScriptProvider()
    return [
        scripts.getScript(url.format(i)).invoke((bridge,), (), ())[0]
        for i in range(len(expressions))
    ]


def main():
    address = f"pipe,name=roundel{uuid.uuid4().hex};urp;"
    with tempfile.TemporaryDirectory() as profile:
        options = ["--headless", f"-env:UserInstallation=file://{profile}", f"--accept={address}"]
        with subprocess.Popen(["soffice", *options], stdout=subprocess.DEVNULL):
            session = Session(connect(address))
            try:
                print(json.dumps(evaluate(session, Bridge(sys.argv[1]), *json.load(sys.stdin))))
            finally:
                session.desktop.terminate()


main()
