package roundel_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"roundel"
)

// shown is a call's result as Println writes it, or else its error.
func shown(value any, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(value)
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want && !(strings.HasPrefix(want, "roundel: ") && strings.HasPrefix(got, want)) {
		t.Errorf("got %q, want %q", got, want)
	}
}

var cents, coins = roundel.MustParse("2 digits"), roundel.MustParse("step 0.05")

func TestColumns(t *testing.T) {
	prices := []float64{2.675, math.NaN(), -1.005}
	expect(t, shown(prices, cents.ApplySlice(prices, prices)), "[2.68 NaN -1.01]")
	expect(t, shown(0, cents.ApplySlice(nil, nil)), "0")
	expect(t, shown(0, cents.ApplySlice(prices[:2], prices)), "roundel: dst has 2 elements, and src 3")
	expect(t, shown(0, cents.ApplySlice(prices[1:], prices[:2])), "roundel: the input and the output partly overlap")
	counts := []int64{1997, -1998}
	expect(t, shown(counts, coins.ApplyCounts(counts, counts, 2)), "[1995 -2000]")
	expect(t, shown(0, coins.ApplyCounts(counts, counts, 39)), "roundel: a scale")

	var failure *roundel.Error
	packs := []float64{5, 25, 7}
	err := roundel.MustParse("points 6 12 24, ceil").ApplySlice(packs, packs)
	if !errors.As(err, &failure) || failure.Index != 1 || failure.Status != 33 {
		t.Errorf("got %#v", err)
	}
	expect(t, fmt.Sprint(packs), "[6 NaN 12]")
}

func TestExactNumbers(t *testing.T) {
	expect(t, shown(roundel.MustParse("step 5").ApplyCount(9007199254740993, 0)), "9007199254740995")
	expect(t, shown(roundel.MustParse("step 10").ApplyCount(math.MaxInt64, 0)), "roundel: overflow")
	long := strings.Repeat("9", 200)
	expect(t, shown(cents.ApplyDecimal(long+".125")), long+".13")
	expect(t, shown(cents.ApplyDecimal("1,5")), "roundel: the text has a comma")
}

func TestAllocate(t *testing.T) {
	expect(t, shown(cents.Allocate(10, []float64{1, 1, 1})), "[3.34 3.33 3.33]")
	expect(t, shown(coins.AllocateCounts(-115, 2, []int64{1, 1, 1})), "[-40 -40 -35]")
	expect(t, shown(cents.Allocate(10, nil)), "roundel: the weights")
	expect(t, shown(cents.Allocate(10, []float64{1, math.Inf(1)})), "roundel: element 1: ")
}

func TestANULIsRefused(t *testing.T) {
	expect(t, shown(roundel.Parse("2 digits\x00, floor")), "roundel: the text has a NUL")
	expect(t, shown(cents.ApplyDecimal("1\x005")), "roundel: the text has a NUL")
}

func TestSettings(t *testing.T) {
	var settings struct{ Cash, Unset roundel.Rule }
	expect(t, shown(0, json.Unmarshal([]byte(`{"Cash": "step 0.05, ceil"}`), &settings)), "0")
	expect(t, shown(settings.Cash.Apply(19.96)), "20")
	expect(t, shown(settings.Unset.Apply(19.96)), "roundel: a required pointer")
	expect(t, shown(settings.Unset.ApplyTime(time.Now())), "roundel: a required pointer")
	saved, _ := json.Marshal(settings.Cash)
	expect(t, string(saved), `"step 0.05, ceil"`)
	expect(t, shown(0, json.Unmarshal([]byte(`{"Cash": "0.05"}`), &settings)), `roundel: "0.05"`)
}

func TestDurationsAtTheirEnds(t *testing.T) {
	floor, ceil := roundel.MustParse("ms, floor"), roundel.MustParse("ms, ceil")
	expect(t, shown(floor.ApplyDuration(-1)), "-1ms")
	expect(t, shown(floor.ApplyDuration(math.MaxInt64)), "2562047h47m16.854s")
	expect(t, shown(ceil.ApplyDuration(math.MinInt64)), "-2562047h47m16.854s")
	expect(t, shown(ceil.ApplyDuration(math.MaxInt64)), "roundel: overflow")
	expect(t, shown(floor.ApplyDuration(math.MinInt64)), "roundel: overflow")
}

func TestTimesAtTheirEnds(t *testing.T) {
	days := roundel.MustParse("day, floor")
	expect(t, shown(days.ApplyTime(time.Time{})), time.Time{}.String())
	newYork, _ := time.LoadLocation("America/New_York")
	for _, second := range []int64{math.MinInt64, -1 << 50, 1 << 50, math.MaxInt64} {
		expect(t, shown(days.ApplyTime(time.Unix(second, 0).In(newYork))), "roundel: date out of range")
	}
	// A location's name is only a label.
	late := time.Date(2026, 3, 2, 23, 59, 59, 999_999_999, time.FixedZone("America/New_York", 3600))
	expect(t, shown(days.ApplyTime(late)), "2026-03-02 00:00:00 +0100 America/New_York")
}

// Each rule is out of reach as soon as its call begins, while the collector runs.
func TestARuleOutlivesItsCalls(t *testing.T) {
	var group sync.WaitGroup
	for i := 0; i < 4; i++ {
		group.Add(1)
		go func() {
			defer group.Done()
			for turn := 0; turn < 20; turn++ {
				values := make([]float64, 100_000)
				go runtime.GC()
				err := roundel.MustParse("points 1 to 50000 by 1").ApplySlice(values, values)
				expect(t, shown(values[len(values)-1], err), "1")
				expect(t, shown(cents.Apply(39.285)), "39.29")
			}
		}()
	}
	group.Wait()
}
