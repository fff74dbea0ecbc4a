package modelica

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

const keywords = ` algorithm and annotation block break class connect connector constant constrainedby der discrete
	each else elseif elsewhen encapsulated end enumeration equation expandable extends external false final flow for
	function if import impure in initial inner input loop model not operator or outer output package parameter partial
	protected public pure record redeclare replaceable return stream then true type when while within `

// usedNames are looked up from inside the generated classes, so that a class or
// a component of the same name would hide them.
const usedNames = ` real integer boolean string clock time connections modelica complex visualization2
	components links joints resources world frame_a frame_b frame_link size fill zeros ones
	rotational_flange_a rotational_flange_b translational_flange_a translational_flange_b `

// besideRobot are the components that stand beside the robot in its Run model.
const besideRobot = ` plane fixed gravity `

func isAmong(word, words string) bool { return slices.Contains(strings.Fields(words), word) }

// Naming follows URDFModelica: a capital first letter and the rest in lower
// case, with a 0 after a reserved word. A component is its class in lower case.
func (Language) Naming() plan.Naming {
	spelling := func(reserved string) func(string) string {
		return func(word string) string {
			if isAmong(word, reserved) {
				word += "0"
			}
			return capitalize(word)
		}
	}
	return plan.Naming{
		Robot:    spelling(keywords + usedNames + besideRobot),
		Part:     spelling(keywords + usedNames),
		Suffixes: []string{"Params"},
	}
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// ParentName accepts identifiers, and like URDFModelica turns hyphens into underscores.
func (Language) ParentName(part string) (string, error) {
	name := strings.ReplaceAll(part, "-", "_")
	if !identifier.MatchString(name) || isAmong(name, keywords) {
		return "", fmt.Errorf("%q is not a name for a Modelica package", part)
	}
	return name, nil
}

// RecordName is the name of the one-file record's class, as Modelica requires.
func (Language) RecordName(job *plan.Job) string { return recordClass(job) + ".mo" }

// recordClass is the robot's own name, where Modelica allows it.
func recordClass(job *plan.Job) string {
	name := job.Robot.Name
	if strings.EqualFold(name, job.Names.Robot) {
		return name
	}
	return strings.ToLower(job.Names.Robot)
}
