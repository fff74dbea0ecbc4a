package results

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/sim"
)

// Summary writes, for a terminal, what a run has shown so far: each joint's peak
// torque, RMS torque and peak speed against its limits, then the warnings, and
// the speed of the run, which took the time elapsed.
func Summary(w io.Writer, s *sim.Sim, elapsed time.Duration) error {
	paragraphs := []string{describe(s)}
	if table := loadTable(s); len(table) > 1 {
		paragraphs = append(paragraphs, align(table))
	}
	if warnings := s.Warnings(); len(warnings) > 0 {
		var lines strings.Builder
		for _, warning := range warnings {
			lines.WriteString("warning: " + printable.Text(warning) + "\n")
		}
		paragraphs = append(paragraphs, lines.String())
	}
	_, err := io.WriteString(w, strings.Join(append(paragraphs, pace(s, elapsed)), "\n"))
	return err
}

func describe(s *sim.Sim) string {
	t, o := treeOf(s), s.Options()
	base := "fixed to the world"
	switch {
	case t.RootIsWorld:
		base = `its root link "world" is the world`
	case t.Options.Mobile:
		base = "mobile"
	}
	method := fmt.Sprintf("fixed step of %.6g ms", 1000*o.Step)
	if o.Tolerance > 0 {
		method = fmt.Sprintf("adaptive step with tolerance %g", o.Tolerance)
	}
	return fmt.Sprintf("%s: %s; %s preset; %s\n", printable.Text(t.Robot.Name), base, o.Preset, method)
}

func loadTable(s *sim.Sim) [][]string {
	byName := map[string]sim.Column{}
	for _, column := range s.Columns() {
		byName[column.Name] = column
	}
	table := [][]string{{"joint", "peak torque", "of limit", "RMS torque", "peak speed", "of limit"}}
	for _, load := range s.Loads() {
		torque, speed := byName[load.Joint+".tau"], byName[load.Joint+".v"]
		table = append(table, []string{
			printable.Text(load.Joint),
			amount(load.PeakTorque, torque.Unit, "N·m"), share(load.PeakTorque, torque.Upper),
			amount(load.RMSTorque, torque.Unit, "N·m"),
			amount(load.PeakSpeed, speed.Unit, "rad/s"), share(load.PeakSpeed, speed.Upper),
		})
	}
	return table
}

// amount pads the unit to the longest in its column, so that the numbers line up.
func amount(x float64, unit, longest string) string {
	return fmt.Sprintf("%s %-*s", rounded(x), utf8.RuneCountInString(longest), unit)
}

// rounded gives three digits, but no more than six decimals.
func rounded(x float64) string {
	switch {
	case math.Abs(x) < 5e-7:
		return "0"
	case !(math.Abs(x) < 1e7):
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	decimals := 2 - math.Floor(math.Log10(math.Abs(x)/0.9995)) // 9.999 is 10.0
	return strconv.FormatFloat(x, 'f', int(min(max(decimals, 0), 6)), 64)
}

// share marks a peak above its limit with an exclamation mark.
func share(peak, limit float64) string {
	if math.IsInf(limit, 1) {
		return "none"
	}
	percent := math.Round(100 * peak / limit)
	mark := ""
	if percent > 100 {
		mark = "! "
	}
	return fmt.Sprintf("%s%.6g%% of %.4g", mark, percent, limit)
}

// align sets the first column to the left and the others to the right.
func align(table [][]string) string {
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for _, row := range table {
		fmt.Fprintf(&text, "%-*s", min(widths[0], 60), row[0])
		for i := 1; i < len(row); i++ {
			fmt.Fprintf(&text, "  %*s", widths[i], row[i])
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func pace(s *sim.Sim, elapsed time.Duration) string {
	text := fmt.Sprintf("Simulated %.6g s in %s s", s.Time(), rounded(elapsed.Seconds()))
	if ratio := s.Time() / elapsed.Seconds(); elapsed > 0 && ratio >= 1 {
		text += fmt.Sprintf(", %s times faster than real time", rounded(ratio))
	} else if elapsed > 0 && ratio > 0 {
		text += fmt.Sprintf(", %s times slower than real time", rounded(1/ratio))
	}
	return fmt.Sprintf("%s (kernel: %s).\n", text, s.Kernel())
}
