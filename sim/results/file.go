package results

import (
	"errors"
	"io/fs"
	"os"
)

// outputFile is opened before a run, so that a bad path shows at once, but
// loses its old content only when the first new bytes come.
type outputFile struct {
	file             *os.File
	created, written bool
}

func openOutput(path string) (*outputFile, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	created := err == nil
	if errors.Is(err, fs.ErrExist) {
		file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	}
	if err != nil {
		return nil, err
	}
	return &outputFile{file: file, created: created}, nil
}

func (o *outputFile) clear() error {
	if o.written {
		return nil
	}
	o.written = true
	if info, err := o.file.Stat(); err != nil || !info.Mode().IsRegular() { // a pipe cannot be cut
		return err
	}
	return o.file.Truncate(0)
}

func (o *outputFile) Write(b []byte) (int, error) {
	if err := o.clear(); err != nil {
		return 0, err
	}
	return o.file.Write(b)
}

func (o *outputFile) WriteAt(b []byte, offset int64) (int, error) {
	if err := o.clear(); err != nil {
		return 0, err
	}
	return o.file.WriteAt(b, offset)
}

// Close leaves no empty file behind.
func (o *outputFile) Close() error {
	err := o.file.Close()
	if o.created && !o.written {
		err = errors.Join(err, os.Remove(o.file.Name()))
	}
	return err
}
