// Package suggest finds the name that was probably meant.
package suggest

import (
	"fmt"
	"strings"
)

// longest is the length above which names are not compared letter by letter.
const longest = 200

// Nearest returns the candidate closest to name, if one is close enough to be
// a slip: other letter case, blanks around it, a few letters changed or swapped,
// or a missing prefix or suffix. Of equally close ones it returns the first.
func Nearest(name string, candidates []string) (string, bool) {
	want := fold(name)
	if len(want) == 0 || len(want) > longest {
		return "", false
	}
	best, limit := -1, min((len(want)+1)/3, 4)
	rows := make([]int, 3*(len(want)+1))
	for i, candidate := range candidates {
		if candidate == name || len(candidate) > 4*longest {
			continue
		}
		if d := distance(fold(candidate), want, limit, rows); d <= limit {
			best, limit = i, d-1
		}
	}
	if best >= 0 {
		return candidates[best], true
	}
	return onlyExtension(name, candidates)
}

// Hint returns `; did you mean "x"?` to end a message with, or nothing.
func Hint(name string, candidates []string) string {
	if nearest, ok := Nearest(name, candidates); ok {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

func fold(s string) []rune { return []rune(strings.ToLower(strings.TrimSpace(s))) }

// onlyExtension finds the one candidate that starts or ends with name.
func onlyExtension(name string, candidates []string) (string, bool) {
	found, count := "", 0
	for _, c := range candidates {
		if c != name && (strings.HasPrefix(c, name) || strings.HasSuffix(c, name)) {
			found = c
			count++
		}
	}
	if count != 1 || len(name) < 3 {
		return "", false
	}
	return found, true
}

// distance counts insertions, deletions, changes and swaps of neighbours. It
// gives up with some larger number once limit is passed. rows is scratch space.
func distance(a, b []rune, limit int, rows []int) int {
	if max(len(a)-len(b), len(b)-len(a)) > limit {
		return limit + 1
	}
	n := len(b) + 1
	older, previous, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range previous {
		previous[j] = j
	}
	for i := range a {
		row[0] = i + 1
		least := row[0]
		for j := range b {
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
			least = min(least, row[j+1])
		}
		if least > limit {
			return least
		}
		older, previous, row = previous, row, older
	}
	return previous[len(b)]
}
