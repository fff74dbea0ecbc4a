package golang

import (
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

// Naming gives the robot a package name, and each part an exported identifier.
// A part's identifier is never used bare, so no word is reserved for parts.
func (Language) Naming() plan.Naming {
	return plan.Naming{Robot: packageName, Part: exported}
}

// packageName avoids what the go command treats specially, and the names that a
// program needs beside the robot's.
func packageName(word string) string {
	const special = `main init internal vendor testdata documentation urdf sim kinematics dynamics equations`
	if token.IsKeyword(word) || types.Universe.Lookup(word) != nil || slices.Contains(strings.Fields(special), word) ||
		regexp.MustCompile(`^v\d+$|_test$`).MatchString(word) {
		return word + "_robot"
	}
	return word
}

// exported spells left_leg_1_2 as LeftLeg1_2.
func exported(word string) string {
	var id []byte
	for part := range strings.FieldsFuncSeq(word, func(r rune) bool { return r == '_' }) {
		if len(id) > 0 && unicode.IsDigit(rune(id[len(id)-1])) && unicode.IsDigit(rune(part[0])) {
			id = append(id, '_')
		}
		id = append(id, strings.ToUpper(part[:1])+part[1:]...)
	}
	return string(id)
}

func private(identifier string) string { return strings.ToLower(identifier[:1]) + identifier[1:] }

// snake spells LeftLeg1_2 as left_leg1_2.
func snake(identifier string) string {
	var name []rune
	for _, r := range private(identifier) {
		if unicode.IsUpper(r) {
			name = append(name, '_')
		}
		name = append(name, unicode.ToLower(r))
	}
	return string(name)
}

// ParentName accepts what can be part of an import path on every system.
func (Language) ParentName(part string) (string, error) {
	if !regexp.MustCompile(`^[A-Za-z0-9][\w-]*$`).MatchString(part) {
		return "", fmt.Errorf("%q cannot be part of a Go import path; use ASCII letters, digits, _ and -", part)
	}
	return part, nil
}

// RecordName is the robot's name, unless Go would build such a file only for
// some systems, or the package has its own files here.
func (Language) RecordName(job *plan.Job) string {
	noSystem := build.Context{OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	name := job.Names.Robot + ".go"
	if always, _ := noSystem.MatchFile("", name); !always || isCurrentFolder(job.Folder) {
		return job.Names.Robot + "_record.go"
	}
	return name
}

func isCurrentFolder(folder string) bool {
	here, _ := os.Stat(".")
	there, _ := os.Stat(folder)
	return os.SameFile(here, there)
}

// packageBeside returns the package of the other Go files in a file's folder,
// or "" if there are none.
func packageBeside(file string) string {
	folder := filepath.Dir(file)
	entries, _ := os.ReadDir(folder) // writing the file reports what is wrong
	for _, entry := range entries {
		name := entry.Name()
		if name == filepath.Base(file) || filepath.Ext(name) != ".go" || entry.IsDir() {
			continue
		}
		if built, _ := build.Default.MatchFile(folder, name); !built {
			continue
		}
		if parsed, err := parser.ParseFile(token.NewFileSet(), filepath.Join(folder, name), nil, parser.PackageClauseOnly); err == nil {
			return strings.TrimSuffix(parsed.Name.Name, "_test")
		}
	}
	return ""
}
