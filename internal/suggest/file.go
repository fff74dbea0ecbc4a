package suggest

import (
	"os"
	"path/filepath"
)

// File is [Hint] for a file that is missing, among those in its folder.
func File(path string) string {
	entries, _ := os.ReadDir(filepath.Dir(path)) // without the folder there is no hint
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return Hint(filepath.Base(path), names)
}
