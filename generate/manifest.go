package generate

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

const (
	manifestName = "urdf2sim.json"

	// formatVersion covers the manifest, and what the models of a package expect
	// of its records. Every earlier version must stay updatable.
	formatVersion = 1
)

// manifest is what a package remembers of the run that wrote it.
type manifest struct {
	Format int `json:"format"`
	plan.Settings
	outline
	Files map[string]fileState `json:"files"`
}

type fileState struct {
	Role     plan.Role `json:"role"`
	Checksum string    `json:"checksum"`
}

// readManifest returns nil if the folder has none.
func readManifest(folder string) (*manifest, error) {
	path := filepath.Join(folder, manifestName)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var m manifest
	err = json.Unmarshal(data, &m)
	if m.Format > formatVersion {
		return nil, fmt.Errorf("%s has format %d, and this urdf2sim knows formats up to %d; use a newer one", path, m.Format, formatVersion)
	}
	if err == nil {
		err = m.check()
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged: %w; restore it, or generate the package anew with --force", path, err)
	}
	return &m, nil
}

var identifier = regexp.MustCompile(`^[A-Za-z]\w*$`)

func (m *manifest) check() error {
	if m.Format < 1 {
		return errors.New("it has no format version")
	}
	for path := range m.Files {
		if !filepath.IsLocal(path) {
			return fmt.Errorf("%q is not inside the package", path)
		}
	}
	for _, parts := range [][]part{m.Links, m.Joints} {
		for _, p := range parts {
			if !identifier.MatchString(p.Identifier) {
				return fmt.Errorf("%q is not an identifier", p.Identifier)
			}
		}
	}
	return nil
}

func (m *manifest) encode() ([]byte, error) {
	data, err := json.MarshalIndent(m, "", "  ")
	return append(data, '\n'), err
}

// checksum ignores the line ends, which version control may have converted.
func checksum(data []byte) string {
	sum := sha256.Sum256(unixLines(data))
	return fmt.Sprintf("%x", sum[:16])
}

func unixLines(data []byte) []byte {
	if !bytes.Contains(data, []byte("\r\n")) {
		return data
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

// The one-file record stands alone, so it carries its checksum in a last line.
const sealPrefix = "\n// urdf2sim format "

func seal(record []byte) []byte {
	return fmt.Appendf(record, "%s%d, checksum %s\n", sealPrefix, formatVersion, checksum(record))
}

// isSealed reports whether data is a record that nobody has edited.
func isSealed(data []byte) bool {
	data = unixLines(data)
	end := bytes.LastIndex(data, []byte(sealPrefix))
	return end >= 0 && bytes.HasSuffix(data, []byte(" "+checksum(data[:end])+"\n"))
}
