// Package roundel rounds numbers and times exactly, by a rule in one line of text.
//
//	cents := roundel.MustParse("2 digits")
//	price, err := cents.Apply(39.285) // 39.29
//
// It calls the Roundel library, which pkg-config must find.
package roundel

/*
#cgo pkg-config: roundel
#include <roundel.h>

// Go would move the variable behind an out-pointer to the heap, so these return their results.
typedef struct { double value; roundel_status status; } go_double;
typedef struct { int64_t value; roundel_status status; } go_count;

static go_double go_apply(double x, const roundel_rule *rule) {
	go_double result;
	result.status = roundel_apply(x, rule, &result.value);
	return result;
}

static go_count go_apply_count(int64_t x, int32_t scale, const roundel_rule *rule) {
	go_count result = {0, 0};
	result.status = roundel_apply_scaled(&x, 1, scale, rule, scale, &result.value, NULL);
	return result;
}
*/
import "C"

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"unsafe"
)

// A Rule is a way to round. Goroutines may share one, and the garbage collector frees it.
// The zero Rule refuses every call.
type Rule struct {
	text   string
	native *owner
}

// An owner frees the library's rule once no copy of a Rule is left.
type owner struct{ rule *C.roundel_rule }

// An Error says why a rule's text or a value was refused.
type Error struct {
	Status  int    // a ROUNDEL_ERROR_ value of roundel.h
	Index   int    // the first element that failed, or -1
	Message string // the cause, in English
}

func (e *Error) Error() string {
	if e.Index >= 0 {
		return fmt.Sprintf("roundel: element %d: %s", e.Index, e.Message)
	}
	return "roundel: " + e.Message
}

// Parse makes a rule from text such as "2 digits", "step 0.05, ceil" or "15 minutes, floor".
func Parse(text string) (*Rule, error) {
	ended, err := withNUL(text, C.ROUNDEL_ERROR_BAD_RULE)
	if err != nil {
		return nil, err
	}
	var rule *C.roundel_rule
	message := make([]byte, 1000)
	status := C.roundel_rule_parse(first[C.char](ended), &rule, first[C.char](message), size(message))
	if status != C.ROUNDEL_OK {
		return nil, &Error{int(status), -1, beforeNUL(message)}
	}
	native := &owner{rule}
	runtime.SetFinalizer(native, func(native *owner) { C.roundel_rule_free(native.rule) })
	return &Rule{text, native}, nil
}

// MustParse is like Parse, but panics on an error. It suits a global variable.
func MustParse(text string) *Rule {
	rule, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return rule
}

// String gives the text that the rule was made from.
func (r Rule) String() string { return r.text }

// MarshalText gives the rule's text, so that a rule can be a field of a JSON settings file.
func (r Rule) MarshalText() ([]byte, error) { return []byte(r.text), nil }

// UnmarshalText parses text into r.
func (r *Rule) UnmarshalText(text []byte) error {
	rule, err := Parse(string(text))
	if err == nil {
		*r = *rule
	}
	return err
}

// Apply rounds x. NaN stays NaN.
func (r *Rule) Apply(x float64) (float64, error) {
	result := C.go_apply(C.double(x), r.pointer())
	return float64(result.value), r.outcome(result.status)
}

// ApplySlice rounds each element of src into dst, which has the same length and may be src itself.
// An element that fails becomes NaN, and the error names the first.
func (r *Rule) ApplySlice(dst, src []float64) error {
	return r.column(len(dst), len(src), func(failed *C.size_t) C.roundel_status {
		return C.roundel_apply_array(first[C.double](src), size(src), r.pointer(),
			first[C.double](dst), failed)
	})
}

// ApplyDecimal rounds a number that is written in decimal, with no float in between:
// "19.995" by "2 digits" is "20.00".
func (r *Rule) ApplyDecimal(x string) (string, error) {
	ended, err := withNUL(x, C.ROUNDEL_ERROR_BAD_NUMBER_TEXT)
	if err != nil {
		return "", err
	}
	for needed := C.size_t(64); ; {
		result := make([]byte, needed)
		status := C.roundel_apply_text(first[C.char](ended), r.pointer(),
			first[C.char](result), size(result), &needed)
		if status != C.ROUNDEL_ERROR_BUFFER_TOO_SMALL {
			return beforeNUL(result), r.outcome(status)
		}
	}
}

// ApplyCount rounds a count of 10^-scale, and keeps that scale. Cents have the scale 2, so
// 1997 by "step 0.05" is 1995.
func (r *Rule) ApplyCount(x int64, scale int32) (int64, error) {
	result := C.go_apply_count(C.int64_t(x), C.int32_t(scale), r.pointer())
	return int64(result.value), r.outcome(result.status)
}

// ApplyCounts is ApplySlice for counts of 10^-scale. An element that fails becomes 0.
func (r *Rule) ApplyCounts(dst, src []int64, scale int32) error {
	return r.column(len(dst), len(src), func(failed *C.size_t) C.roundel_status {
		return C.roundel_apply_scaled(first[C.int64_t](src), size(src), C.int32_t(scale), r.pointer(),
			C.int32_t(scale), first[C.int64_t](dst), failed)
	})
}

// Allocate splits total in proportion to weights, into parts that are on the rule's grid and add
// up exactly: 10 by 1, 1 and 1, at "2 digits", is 3.34, 3.33 and 3.33.
func (r *Rule) Allocate(total float64, weights []float64) ([]float64, error) {
	parts := make([]float64, len(weights))
	if err := r.column(len(parts), len(weights), func(failed *C.size_t) C.roundel_status {
		return C.roundel_allocate(C.double(total), first[C.double](weights), size(weights), r.pointer(),
			first[C.double](parts), failed)
	}); err != nil {
		return nil, err
	}
	return parts, nil
}

// AllocateCounts is Allocate for a total and parts that count 10^-scale.
func (r *Rule) AllocateCounts(total int64, scale int32, weights []int64) ([]int64, error) {
	parts := make([]int64, len(weights))
	if err := r.column(len(parts), len(weights), func(failed *C.size_t) C.roundel_status {
		return C.roundel_allocate_scaled(C.int64_t(total), C.int32_t(scale), first[C.int64_t](weights),
			size(weights), r.pointer(), first[C.int64_t](parts), failed)
	}); err != nil {
		return nil, err
	}
	return parts, nil
}

// pointer is valid until the next call of outcome. The library refuses nil.
func (r *Rule) pointer() *C.roundel_rule {
	if r == nil || r.native == nil {
		return nil
	}
	return r.native.rule
}

// outcome ends every call of the library, and keeps the rule alive until then.
func (r *Rule) outcome(status C.roundel_status) error {
	runtime.KeepAlive(r)
	if status == C.ROUNDEL_OK {
		return nil
	}
	return &Error{int(status), -1, C.GoString(C.roundel_status_message(status))}
}

func (r *Rule) column(dst, src int, call func(failed *C.size_t) C.roundel_status) error {
	if dst != src {
		return &Error{C.ROUNDEL_ERROR_BAD_ARRAY, -1, fmt.Sprintf("dst has %d elements, and src %d", dst, src)}
	}
	failed := C.size_t(src)
	err := r.outcome(call(&failed))
	if int(failed) < src {
		err.(*Error).Index = int(failed)
	}
	return err
}

// withNUL refuses a text that the library would read only the start of.
func withNUL(text string, status int) ([]byte, error) {
	if strings.Contains(text, "\x00") {
		return nil, &Error{status, -1, "the text has a NUL character"}
	}
	return append([]byte(text), 0), nil
}

func beforeNUL(buffer []byte) string { return string(buffer[:bytes.IndexByte(buffer, 0)]) }

// first points to a slice's elements as their C type.
func first[To, From any](slice []From) *To { return (*To)(unsafe.Pointer(unsafe.SliceData(slice))) }

func size[T any](slice []T) C.size_t { return C.size_t(len(slice)) }
