package roundel

/*
#include <roundel.h>

typedef struct { roundel_time value; roundel_status status; } go_time;

// With no changes of the clock, it gives the library no zone.
static go_time go_apply_time(roundel_time time, const roundel_rule *rule, const int64_t *changes,
                             const int32_t *offsets, size_t len) {
	go_time result = {time, ROUNDEL_OK};
	roundel_zone *zone = NULL;
	if (len) result.status = roundel_zone_new(changes, offsets, len, &zone);
	if (!result.status) result.status = roundel_apply_time(&time, rule, zone, &result.value);
	roundel_zone_free(zone);
	return result;
}

static int32_t go_reach(const roundel_rule *rule) {
	int32_t days;
	roundel_rule_property(rule, ROUNDEL_PROPERTY_REACH, &days);
	return days;
}
*/
import "C"

import (
	"math"
	"time"
)

const day = 24 * 60 * 60

// ApplyTime rounds t on the clock of its location, or of the zone that the rule names.
// The result is in t's location.
func (r *Rule) ApplyTime(t time.Time) (time.Time, error) {
	second := t.Unix()
	_, offset := t.Zone()
	given := C.roundel_time{
		kind:        C.ROUNDEL_TIME_KIND_OFFSET,
		offset:      C.int32_t(offset),
		seconds:     C.int64_t(second),
		nanoseconds: C.int32_t(t.Nanosecond()),
	}
	// A location's name may be anything, so the library is given the changes of its clock: those
	// around t, and if the result is far from t, those up to the result too.
	start, end := t.ZoneBounds()
	isFixed := start.IsZero() && end.IsZero()
	margin := int64(C.go_reach(r.pointer())+40) * day
	for from, to := second-margin, second+margin; ; {
		var changes []int64
		var offsets []int32
		if !isFixed {
			changes, offsets = clockChanges(t.Location(), from, to)
		}
		result := C.go_apply_time(given, r.pointer(), first[C.int64_t](changes),
			first[C.int32_t](offsets), size(changes))
		if err := r.outcome(result.status); err != nil {
			return time.Time{}, err
		}
		point := int64(result.value.seconds)
		if isFixed || from+7*day <= point && point <= to-7*day {
			return time.Unix(point, int64(result.value.nanoseconds)).In(t.Location()), nil
		}
		from, to = min(from, point-margin), max(to, point+margin)
	}
}

// clockChanges lists a span of a location as roundel_zone_new takes it. The first change changes
// nothing, but tells the library that this clock can change.
func clockChanges(location *time.Location, from, to int64) (changes []int64, offsets []int32) {
	_, offset := time.Unix(from, 0).In(location).Zone()
	offsets = append(offsets, int32(offset))
	for second := from; second < to; {
		t := time.Unix(second, 0).In(location)
		_, offset := t.Zone()
		changes, offsets = append(changes, second), append(offsets, int32(offset))
		switch _, end := t.ZoneBounds(); {
		case end.IsZero():
			return changes, offsets
		case end.Unix() > second:
			second = end.Unix()
		default:
			// Past its list of changes, Go ends a leap year's last span a day early.
			second += day
		}
	}
	return changes, offsets
}

// ApplyDuration rounds d, which may be negative. A day is 24 hours.
func (r *Rule) ApplyDuration(d time.Duration) (time.Duration, error) {
	seconds, past := d/time.Second, d%time.Second
	if past < 0 {
		seconds, past = seconds-1, past+time.Second
	}
	given := C.roundel_time{
		kind:        C.ROUNDEL_TIME_KIND_DURATION,
		seconds:     C.int64_t(seconds),
		nanoseconds: C.int32_t(past),
	}
	result := C.go_apply_time(given, r.pointer(), nil, nil, 0)
	// Every point is a whole millisecond.
	point := time.Duration(result.value.seconds)*1000 + time.Duration(result.value.nanoseconds)/1e6
	if result.status == C.ROUNDEL_OK && point.Abs() > math.MaxInt64/time.Millisecond {
		result.status = C.ROUNDEL_ERROR_OVERFLOW
	}
	if err := r.outcome(result.status); err != nil {
		return 0, err
	}
	return point * time.Millisecond, nil
}
