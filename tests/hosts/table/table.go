// Answers the rows that test_ffi.py writes.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"roundel"
)

func answer(kind, value, clock, text string) (any, error) {
	rule, err := roundel.Parse(text)
	if err != nil {
		return nil, err
	}
	whole, _ := strconv.ParseInt(value, 10, 64)
	location := time.UTC
	switch kind {
	case "number":
		x, _ := strconv.ParseFloat(value, 64)
		return rule.Apply(x)
	case "exact":
		return rule.ApplyDecimal(value)
	case "count":
		scale, _ := strconv.Atoi(clock)
		return rule.ApplyCount(whole, int32(scale))
	case "duration":
		length, err := rule.ApplyDuration(time.Duration(whole) * time.Millisecond)
		return length.Milliseconds(), err
	case "instant":
		offset, _ := strconv.Atoi(clock)
		location = time.FixedZone("", offset)
	case "zoned":
		location, _ = time.LoadLocation(clock)
	}
	t, err := rule.ApplyTime(time.UnixMilli(whole).In(location))
	if err == nil && t.Location() != location {
		panic(t)
	}
	return t.UnixMilli(), err
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		row := strings.Split(lines.Text(), "|")
		text, _ := hex.DecodeString(row[3])
		if result, err := answer(row[0], row[1], row[2], string(text)); err != nil {
			fmt.Println("!", err)
		} else {
			fmt.Println(result)
		}
	}
}
