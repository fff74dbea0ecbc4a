package golang

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/urdf"
)

// units are the comments on the fields of package urdf. Of two that differ by a
// bar, the second is for a prismatic joint.
var units = map[string]string{
	"Origin.XYZ": "m", "Origin.RPY": "rad", "Inertial.Mass": "kg", "Inertial.Tensor": "kg·m², about the centre of mass",
	"Geometry.Size": "m", "Geometry.Radius": "m", "Geometry.Length": "m", "Material.Color": "red, green, blue, alpha",
	"Surface.Stiffness": "N/m", "Surface.Damping": "N·s/m", "Loop.Distance": "m",
	"Joint.Damping": "N·m·s/rad|N·s/m", "Joint.Friction": "N·m|N", "Joint.Stiffness": "N·m/rad|N/m",
	"Joint.RestPosition": "rad|m", "Joint.Armature": "kg·m²|kg", "Mimic.Offset": "rad|m",
	"Limit.Lower": "rad|m", "Limit.Upper": "rad|m", "Limit.Effort": "N·m|N", "Limit.Velocity": "rad/s|m/s",
	"Limit.Acceleration": "rad/s²|m/s²", "Limit.Deceleration": "rad/s²|m/s²", "Limit.Jerk": "rad/s³|m/s³",
}

// literal writes a value of package urdf as an expression. It leaves out fields
// that are zero, and those that tell where the value was read.
func (s *source) literal(value any) string {
	l := literalWriter{source: s}
	l.value(reflect.ValueOf(value), true)
	return l.String()
}

// typeOf names a value's type.
func (s *source) typeOf(value any) string { return s.typeName(reflect.TypeOf(value)) }

func (s *source) typeName(t reflect.Type) string {
	if t.Kind() == reflect.Slice {
		s.imports[t.Elem().PkgPath()] = true
	} else if t.PkgPath() != "" {
		s.imports[t.PkgPath()] = true
	}
	return t.String()
}

type literalWriter struct {
	*source
	strings.Builder
	prismatic bool
}

func (l *literalWriter) printf(format string, args ...any) { fmt.Fprintf(l, format, args...) }

// value names the type of a composite only if typed is set.
func (l *literalWriter) value(v reflect.Value, typed bool) {
	switch x := v.Interface().(type) {
	case urdf.JointType, urdf.GeometryKind:
		l.printf("urdf.%s", exported(v.String()))
	case urdf.LoopKind:
		l.printf("urdf.%sLoop", exported(v.String()))
	case string:
		l.printf("%q", x)
	case float64:
		if math.IsInf(x, 0) {
			l.imports["math"] = true
		}
		l.printf("%s", number(x))
	case *float64:
		l.printf("new(float64(%s))", number(*x))
	case *urdf.Source:
		l.printf("%s", l.hulls)
	default:
		if v.Kind() == reflect.Pointer {
			l.printf("&")
			v = v.Elem()
		}
		if typed {
			l.printf("%s", l.typeName(v.Type()))
		}
		l.printf("{")
		l.elements(v)
		l.printf("}")
	}
}

func (l *literalWriter) elements(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		l.fields(v)
	case reflect.Slice:
		for _, element := range v.Seq2() {
			l.printf("\n")
			l.value(element, false)
			l.printf(",")
		}
		l.printf("\n")
	default:
		const matrix = 9
		for i := range v.Len() {
			if v.Len() == matrix && i%3 == 0 {
				l.printf("\n")
			}
			l.printf("%s,", number(v.Index(i).Float()))
		}
		if v.Len() == matrix {
			l.printf("\n")
		}
	}
}

func (l *literalWriter) fields(v reflect.Value) {
	if joint, ok := v.Interface().(urdf.Joint); ok {
		l.prismatic = joint.Type == urdf.Prismatic
	}
	l.printf("\n")
	for field, value := range v.Fields() {
		if !field.IsExported() || leftOut(field.Name, value) {
			continue
		}
		l.printf("%s: ", field.Name)
		l.value(value, true)
		l.printf(",")
		if unit, sliding, two := strings.Cut(units[v.Type().Name()+"."+field.Name], "|"); two && l.prismatic {
			l.printf(" // %s", sliding)
		} else if unit != "" {
			l.printf(" // %s", unit)
		}
		l.printf("\n")
	}
}

func leftOut(field string, value reflect.Value) bool {
	switch field {
	case "File", "Line", "Warnings":
		return true
	case "Source":
		source, _ := value.Interface().(*urdf.Source)
		return source != embedded
	}
	return value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
}

// number has the digits that give x back exactly.
func number(x float64) string {
	if math.IsInf(x, 0) {
		return fmt.Sprintf("math.Inf(%g)", math.Copysign(1, x))
	}
	return strconv.FormatFloat(x+0, 'g', -1, 64) // −0 + 0 is 0
}

// numbers writes a slice, three values to a line.
func numbers(values []float64) string {
	var text strings.Builder
	for i, x := range values {
		if i%3 == 0 {
			text.WriteString("\n")
		}
		text.WriteString(number(x) + ",")
	}
	return "[]float64{" + text.String() + "\n}"
}

// objLiteral writes a hull as a string that holds an OBJ file.
func objLiteral(h hull) string {
	text := []byte("`\n")
	for _, v := range h.Vertices {
		text = fmt.Appendf(text, "v %s %s %s\n", number(v[0]), number(v[1]), number(v[2]))
	}
	for _, t := range h.Triangles {
		text = fmt.Appendf(text, "f %d %d %d\n", t[0]+1, t[1]+1, t[2]+1)
	}
	return string(text) + "`"
}
