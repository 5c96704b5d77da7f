// Times the Go binding. languages.py says what it prints.
package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"roundel"
)

func main() {
	x, out := make([]float64, 32_768), make([]float64, 32_768)
	for i := range x {
		x[i] = float64(i*7919%1_000_000) / 1000
	}
	cents := roundel.MustParse("2 digits")
	works := []func(){
		func() { _ = cents.ApplySlice(out, x) },
		func() {
			for i := range x {
				out[i], _ = cents.Apply(x[i])
			}
		},
		func() {
			for i := range x {
				exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x[i], 'f', -1, 64))
				out[i], _ = strconv.ParseFloat(exact.FloatString(2), 64)
			}
		},
	}
	for _, work := range works {
		least := time.Duration(math.MaxInt64)
		for end := time.Now().Add(time.Second); time.Now().Before(end); {
			start := time.Now()
			work()
			least = min(least, time.Since(start))
		}
		fmt.Println(float64(least) / float64(len(x)))
	}
}
