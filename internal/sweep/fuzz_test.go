package sweep

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"testing"
)

// Whatever follows a journal's header, the rows that count as done can be read back.
// With signed set, each line gets the right checksum, which a fuzzer would not find.
func FuzzJournal(f *testing.F) {
	s := must(openFile("testdata/format1/push.yaml"))
	saved := must(os.ReadFile(must(filepath.Glob("testdata/format1/push.journal/*" + journalExtension))[0]))
	_, rows, _ := bytes.Cut(saved, []byte("\n"))
	f.Add(rows, false)
	f.Add(rows, true)
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, rows []byte, signed bool) {
		text := appendLine(nil, header{journalFormat, journalVersion, s.digest})
		for line := range bytes.Lines(rows) {
			if _, body, _ := bytes.Cut(bytes.TrimRight(line, "\r\n"), []byte(" ")); signed {
				line = fmt.Appendf(nil, "%08x %s\n", crc32.ChecksumIEEE(body), body)
			}
			text = append(text, line...)
		}
		write(t, filepath.Join(folder, "a"+journalExtension), string(text))
		j, err := s.OpenJournal(folder)
		if err == nil && j.Missing(Whole) == 0 {
			err = j.WriteCSV(io.Discard)
		}
		if err != nil {
			t.Error(err)
		}
	})
}
