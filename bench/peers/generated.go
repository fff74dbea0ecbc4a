//go:build ignore

// This program times the equations of a generated Go package, in a module of its own. It answers the requests
// "state", "result" and "time" like pinocchio.cpp, without their FRAME.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"generated/equations"
)

type state struct {
	q         [equations.NQ]float64
	v, a, tau [equations.NV]float64
}

func main() {
	var states []state
	vector, matrix := make([]float64, equations.NV), make([]float64, equations.NV*equations.NV)
	algorithms := map[string]struct {
		call   func(s *state)
		result []float64
	}{
		"inverse": {func(s *state) { equations.Inverse(vector, s.q[:], s.v[:], s.a[:]) }, vector},
		"forward": {func(s *state) { check(equations.Forward(vector, s.q[:], s.v[:], s.tau[:])) }, vector},
		"mass":    {func(s *state) { equations.MassMatrix(matrix, s.q[:]) }, matrix},
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		request := strings.NewReader(lines.Text())
		switch read[string](request) {
		case "state":
			var s state
			for _, values := range [][]float64{s.q[:], s.v[:], s.a[:], s.tau[:]} {
				for i := range values {
					values[i] = read[float64](request)
				}
			}
			states = append(states, s)
			fmt.Println()
		case "result":
			algorithm := algorithms[read[string](request)]
			algorithm.call(&states[0])
			fmt.Println(strings.Trim(fmt.Sprint(algorithm.result), "[]"))
		case "time":
			algorithm, calls := algorithms[read[string](request)], read[int](request)
			start := time.Now()
			for i := range calls {
				algorithm.call(&states[i%len(states)])
			}
			fmt.Println(time.Since(start).Nanoseconds())
		}
	}
}

func read[T any](request *strings.Reader) (value T) {
	_, err := fmt.Fscan(request, &value)
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
