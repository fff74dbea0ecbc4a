// Package plan is what a language and the rest of the generator agree on. A
// language turns a [Job] into files; it never writes to the disk.
package plan

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/urdf2sim/urdf2sim/urdf"
)

// Role says what an update does with a file.
type Role string

// The roles.
const (
	// Model files are the user's to edit. An update never touches them, so they
	// may depend on the robot's structure but on none of its values.
	Model Role = "model"
	// Record files follow the robot. An update rewrites, adds and removes them.
	Record Role = "record"
	// List files name the files beside them, one a line, without extension. An
	// update never touches them, and lines that the user added are kept.
	List Role = "list"
)

// File is one file of a package.
type File struct {
	Path string // from the package's folder, with slashes
	Role Role
	Data []byte
}

// Settings are chosen when a package is generated, and hold for its updates.
type Settings struct {
	Language       string `json:"language"`
	Library        string `json:"library,omitempty"`
	Preset         string `json:"preset"`
	Stationary     bool   `json:"stationary"`
	Visualization2 bool   `json:"visualization2"`
}

// Job is one robot to be written.
type Job struct {
	Settings
	// Robot is valid. In an update its links and joints are in the order that
	// they had when the package was generated, whatever the file says now.
	Robot  *urdf.Robot
	Names  Names
	Parent []string // the enclosing packages, outermost first
	Folder string   // where the package goes; empty if only the record is wanted
	Update bool

	RecordFile string // as asked for; empty for the default name, "-" for a writer

	Warnings []string // what was lost or assumed
	Notes    []string // for the summary: what to do next, and how the result differs from the simulator
}

// Warnf adds a warning, unless it is there already.
func (j *Job) Warnf(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(j.Warnings, text) {
		j.Warnings = append(j.Warnings, text)
	}
}

// Language writes robots in one programming language. The same job must give
// the same bytes.
type Language interface {
	// Naming says how URDF names become identifiers. The robot's identifier is
	// also the name of its package's folder.
	Naming() Naming
	// ParentName turns one part of a parent package's path into a folder name.
	ParentName(part string) (string, error)
	// RecordName is the default name of the one-file record.
	RecordName(job *Job) string
	// Record returns the one-file record. A "//" comment is appended to it.
	Record(job *Job) ([]byte, error)
	// Package returns every file of the package, in an update too.
	Package(job *Job) ([]File, error)
}

// Enclosing is a language whose packages must be announced to their parents.
type Enclosing interface {
	// Enclose returns the files to write in the folder of the package at path,
	// so that it is a package and holds child. It reads them from folder.
	Enclose(folder fs.FS, path []string, child string) ([]File, error)
}

// Adopting is a language that can update packages made by another program.
type Adopting interface {
	// Adopt reads such a package. It returns nil if the folder holds none.
	Adopt(folder fs.FS) (*Foreign, error)
	// IsForeignRecord reports whether that program wrote this one-file record.
	IsForeignRecord(data []byte) bool
}

// Foreign is a package made by another program.
type Foreign struct {
	Settings Settings
	Robot    *urdf.Robot // as its records describe it
	Names    Names
	// Update returns the job's robot as those records can hold it, and the records.
	Update func(job *Job) (*urdf.Robot, []File, error)
}
