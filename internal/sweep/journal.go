package sweep

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A journal file is lines of JSON, each after its CRC-32 and a space: a header,
// then records in any order. Only the process that made a file writes to it, so
// there are no locks, which network file systems often lack. A line that fails
// its check counts as never written.

const (
	journalFormat    = "urdf2sim sweep journal"
	journalVersion   = 1
	journalExtension = ".rows"
)

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Digest  string `json:"digest"`
}

// Statuses of a row.
const (
	statusOK       = "ok"
	statusDiverged = "diverged"
	statusInvalid  = "invalid" // its values make a scenario that cannot run
)

type record struct {
	Row     int      `json:"row"`
	Cells   []string `json:"cells"` // by column; empty where there is no value
	Status  string   `json:"status"`
	Message string   `json:"message,omitempty"`
}

func appendLine(lines []byte, value any) []byte {
	text, _ := json.Marshal(value) // it holds only texts and integers
	return fmt.Appendf(lines, "%08x %s\n", crc32.ChecksumIEEE(text), text)
}

func parseLine(line []byte, into any) bool {
	sum, text, _ := bytes.Cut(bytes.TrimRight(line, "\r\n"), []byte(" "))
	return string(sum) == fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) && json.Unmarshal(text, into) == nil
}

// Journal is the rows of a sweep that are done, as a folder holds them.
type Journal struct {
	Folder  string
	Foreign bool // the folder also has rows of other scenarios or versions of it

	sweep  *Sweep
	files  []string
	places []place // by row
	own    *os.File
}

// place is where a record is: the zero value if nowhere.
type place struct {
	file   int
	offset int64 // the header comes first, so this is never 0
}

// OpenJournal reads a folder, which need not be there yet.
func (s *Sweep) OpenJournal(folder string) (*Journal, error) {
	j := &Journal{Folder: folder, sweep: s, places: make([]place, s.Rows+1)}
	return j, j.Refresh()
}

// Refresh reads what has been written since, by any process.
func (j *Journal) Refresh() error {
	entries, err := os.ReadDir(j.Folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	j.files = nil
	clear(j.places)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), journalExtension) && !entry.IsDir() {
			if err := j.scan(filepath.Join(j.Folder, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *Journal) scan(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := bufio.NewReader(file)
	line, err := lines.ReadBytes('\n')
	var h header
	switch {
	case !parseLine(line, &h) || h.Format != journalFormat: // its writer was killed at once
	case h.Version != journalVersion:
		return fmt.Errorf("%s has format version %d, and this urdf2sim reads only %d; get a newer one", path, h.Version, journalVersion)
	case h.Digest != j.sweep.digest:
		j.Foreign = true
	default:
		j.files = append(j.files, path)
		for offset := int64(len(line)); err == nil; offset += int64(len(line)) {
			line, err = lines.ReadBytes('\n')
			var r record
			if parseLine(line, &r) && r.Row >= 1 && r.Row < len(j.places) && len(r.Cells) == len(j.sweep.columns) && !j.has(r.Row) {
				j.places[r.Row] = place{len(j.files) - 1, offset}
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (j *Journal) has(row int) bool { return j.places[row] != place{} }

// Missing returns how many rows of a shard were not done at the last refresh.
func (j *Journal) Missing(shard Shard) (count int) {
	for row := range shard.rows(j.sweep.Rows) {
		if !j.has(row) {
			count++
		}
	}
	return count
}

// unfinished returns those of so many shards that have rows missing.
func (j *Journal) unfinished(shards int) (indices []int) {
	for i := 1; i <= shards; i++ {
		if j.Missing(Shard{i, shards}) > 0 {
			indices = append(indices, i)
		}
	}
	return indices
}

// append returns once the records are on the disk.
func (j *Journal) append(records []record) (err error) {
	var lines []byte
	if j.own == nil {
		if err := os.MkdirAll(j.Folder, 0o777); err != nil {
			return err
		}
		name := fmt.Sprintf("%s-%s%s", j.sweep.digest, strings.ToLower(rand.Text()[:10]), journalExtension)
		if j.own, err = os.OpenFile(filepath.Join(j.Folder, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
		lines = appendLine(lines, header{journalFormat, journalVersion, j.sweep.digest})
	}
	for _, r := range records {
		lines = appendLine(lines, r)
	}
	if _, err := j.own.Write(lines); err != nil {
		return err
	}
	return j.own.Sync()
}

func (j *Journal) closeOwn() (err error) {
	if j.own != nil {
		err, j.own = j.own.Close(), nil
	}
	return err
}

// each visits every row in order. None may be missing.
func (j *Journal) each(visit func(*record) error) (err error) {
	var file *os.File
	defer func() { _ = file.Close() }() // nil does no harm
	var next place
	lines := bufio.NewReader(nil)
	for _, at := range j.places[1:] {
		if file == nil || at.file != next.file {
			_ = file.Close()
			if file, err = os.Open(j.files[at.file]); err != nil {
				return err
			}
		}
		if at != next {
			lines.Reset(io.NewSectionReader(file, at.offset, 1<<62))
		}
		line, _ := lines.ReadBytes('\n')
		var r record
		if !parseLine(line, &r) {
			return fmt.Errorf("%s changed while it was read", file.Name())
		}
		if err := visit(&r); err != nil {
			return err
		}
		next = place{at.file, at.offset + int64(len(line))}
	}
	return nil
}
