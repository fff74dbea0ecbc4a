package signals

import (
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// JointTargets returns, for each of the joints, its position over time as m
// gives it, or nil if m has no column for it.
//
// The header names a column "time" and joints, in any letter case that leaves no
// doubt. A unit in brackets, as in "elbow [deg]", is converted to s, rad or m.
// Columns of remarks are passed over, and so are those of a result file other
// than NAME.q. Any other name is an error. Without a header, m must have the time
// and then every joint, in order.
func JointTargets(m *Matrix, joints []string, o TableOptions) ([]Signal, error) {
	time, columns, err := m.jointColumns(joints)
	if err != nil {
		return nil, err
	}
	times, err := m.gridColumn(time.index, 0)
	if err != nil {
		return nil, err
	}
	for i := range times {
		times[i] /= time.perSI
	}
	if i := notIncreasing(times); i > 0 {
		return nil, m.rowErrorf(i, "the time is too close to the one before")
	}
	targets := make([]Signal, len(joints))
	for i, column := range columns {
		if column.perSI == 0 {
			continue
		}
		table, err := newTable(m, times, column.index, o)
		if err != nil {
			return nil, err
		}
		for _, values := range [][]float64{table.values, table.slopes} {
			for k := range values {
				values[k] /= column.perSI
			}
		}
		targets[i] = table
	}
	return targets, nil
}

// measured is a column and how many of its unit make the SI unit; 0 if absent.
type measured struct {
	index int
	perSI float64
}

func timeUnit(unit string) float64 {
	switch strings.ToLower(unit) {
	case "", "s", "sec", "seconds":
		return 1
	case "ms":
		return 1000
	}
	return 0
}

func positionUnit(unit string) float64 {
	switch strings.ToLower(unit) {
	case "", "rad", "radians", "m":
		return 1
	case "deg", "degrees", "°":
		return 180 / math.Pi
	case "cm":
		return 100
	case "mm":
		return 1000
	}
	return 0
}

func (m *Matrix) jointColumns(joints []string) (time measured, columns []measured, err error) {
	columns = make([]measured, len(joints))
	if m.Header == nil {
		if len(m.Rows) > 0 && len(m.Rows[0]) != len(joints)+1 {
			return time, nil, m.headerErrorf("without a header the table needs the time and all %d joints in order, but it has %d columns",
				len(joints), len(m.Rows[0]))
		}
		for i := range columns {
			columns[i] = measured{i + 1, 1}
		}
		return measured{0, 1}, columns, nil
	}
	isResult := slices.ContainsFunc(m.Header, func(name string) bool {
		return strings.HasSuffix(name, ".q") && !slices.Contains(joints, name)
	})
	for i, header := range m.Header {
		found, name, unit := matchJoint(header, joints)
		slot, perSI, units := &time, timeUnit(unit), "s or ms"
		switch {
		case time.perSI == 0 && isTime(name, found != nil):
		case len(found) == 1:
			slot, perSI, units = &columns[found[0]], positionUnit(unit), "rad, deg, m, cm or mm"
		case len(found) > 1:
			return time, nil, m.headerErrorf("column %q could be the joint %q or %q; write it in the joint's letter case",
				header, joints[found[0]], joints[found[1]])
		case m.holdsRemarks(i), header == "" && i == 0: // pandas writes row numbers so
			continue
		case isResult && !strings.HasSuffix(header, ".q") && (strings.Contains(header, ".") || header == "energy"):
			continue
		case i == 0 && suggest.Hint(name, joints) == "" && !slices.ContainsFunc(m.Header, isTimeHeader):
			return time, nil, m.headerErrorf("no column is named \"time\"; if %q is the time, rename it", header)
		default:
			return time, nil, m.headerErrorf("column %d: there is no joint %q to drive%s", i+1, name, suggest.Hint(name, joints))
		}
		if perSI == 0 {
			return time, nil, m.headerErrorf("column %q: the unit %q is not known; use %s", header, unit, units)
		}
		if slot.perSI != 0 {
			return time, nil, m.headerErrorf("columns %d and %d are both for the joint %q", slot.index+1, i+1, joints[found[0]])
		}
		*slot = measured{i, perSI}
	}
	if time.perSI == 0 {
		return time, nil, m.headerErrorf("no column is named \"time\"")
	}
	if !slices.ContainsFunc(columns, func(c measured) bool { return c.perSI != 0 }) {
		return time, nil, m.headerErrorf("no column names a joint")
	}
	return time, columns, nil
}

func isTime(name string, isJoint bool) bool {
	return strings.EqualFold(name, "time") || strings.EqualFold(name, "t") && !isJoint
}

func isTimeHeader(header string) bool {
	name, _ := splitUnit(header)
	return isTime(name, false)
}

// matchJoint returns the joints that a header may mean, and its bare name and unit.
func matchJoint(header string, joints []string) (found []int, name, unit string) {
	if found = matchName(header, joints); found != nil {
		return found, header, ""
	}
	name, unit = splitUnit(header)
	if found = matchName(name, joints); found != nil {
		return found, name, unit
	}
	if stem := len(name) - len(".q"); stem > 0 && strings.EqualFold(name[stem:], ".q") {
		name = name[:stem]
	}
	if found = matchName(name, joints); found == nil {
		// Result files put an apostrophe before what a spreadsheet would compute.
		found = matchName(strings.TrimPrefix(name, "'"), joints)
	}
	return found, name, unit
}
