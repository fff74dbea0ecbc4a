// Release builds the archives of a release, and their checksums. From the
// repository's root:
//
//	go run ./internal/release [-o FOLDER] [-only OS/ARCH] VERSION
//
// The same source and Go version give the same bytes.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	log.SetFlags(0)
	folder, only := flag.String("o", "dist", "where the archives go"), flag.String("only", "", "build for this OS/ARCH alone")
	flag.Parse()
	if flag.NArg() != 1 || !regexp.MustCompile(`^v\d[\w.+-]*$`).MatchString(flag.Arg(0)) || *only != "" && !slices.Contains(platforms, *only) {
		log.Fatalf("usage: go run ./internal/release [-o FOLDER] [-only %s] vX.Y.Z", strings.Join(platforms, "|"))
	}
	if *only != "" {
		platforms = []string{*only}
	}
	if err := release(*folder, flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
}

// file is an entry of an archive.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func release(folder, version string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	shared, err := manual()
	if err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		system, arch, _ := strings.Cut(platform, "/")
		program, err := build(system, arch, version)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		name, extension, pack := strings.Join([]string{"urdf2sim", version, system, arch}, "_"), ".tar.gz", writeTar
		if system == "windows" {
			extension, pack = ".zip", writeZip
		}
		var archive bytes.Buffer
		if err := pack(&archive, name, append([]file{program}, shared...)); err != nil {
			return err
		}
		path := filepath.Join(folder, name+extension)
		if err := os.WriteFile(path, archive.Bytes(), 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name+extension)
		fmt.Println(path)
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// goCommand runs the go command for a platform, and returns its output.
func goCommand(system, arch string, args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(command.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0"), os.Stderr
	return command.Output()
}

func build(system, arch, version string) (program file, err error) {
	scratch, err := os.MkdirTemp("", "urdf2sim-release")
	if err != nil {
		return program, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	program = file{name: "urdf2sim", mode: 0o755}
	if system == "windows" {
		program.name += ".exe"
	}
	path := filepath.Join(scratch, program.name)
	if _, err = goCommand(system, arch, "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, "./cmd/urdf2sim"); err == nil {
		program.data, err = os.ReadFile(path)
	}
	return program, err
}

// manual returns what goes with every program: the docs, the example scenarios,
// and the licences of all that is linked in.
func manual() (files []file, err error) {
	add := func(name, path string) error {
		data, err := os.ReadFile(path)
		files = append(files, file{name, 0o644, data})
		return err
	}
	for _, root := range []string{"README.md", "LICENSE", "docs", "examples"} {
		err = errors.Join(err, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasSuffix(path, "_test.go") {
				return err
			}
			return add(filepath.ToSlash(path), path)
		}))
	}
	listing, failed := goCommand("linux", "amd64", "list", "-deps", "-f",
		`{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}go {{context.GOROOT}}{{end}}`, "./cmd/urdf2sim")
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listing)))) {
		module, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if !entry.IsDir() && regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`).MatchString(entry.Name()) {
				err = errors.Join(err, add("licences/"+module+"/"+entry.Name(), filepath.Join(folder, entry.Name())))
			}
		}
	}
	return files, errors.Join(err, failed)
}

// stamp is every entry's time, so that archives repeat.
var stamp = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

func writeTar(w io.Writer, top string, files []file) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	for _, f := range files {
		if err := archive.WriteHeader(&tar.Header{Name: top + "/" + f.name, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: stamp}); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}

func writeZip(w io.Writer, top string, files []file) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		header := &zip.FileHeader{Name: top + "/" + f.name, Method: zip.Deflate, Modified: stamp}
		header.SetMode(f.mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}
