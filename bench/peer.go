package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// output runs a program to its end, in dir if that is given, and returns what it printed.
func output(dir, program string, args ...string) string {
	command := exec.CommandContext(context.Background(), program, args...)
	var stderr bytes.Buffer
	command.Dir, command.Stderr = dir, &stderr
	text, err := command.Output()
	if err != nil {
		failf("%s: %w\n%.3000s", program, err, &stderr)
	}
	return strings.TrimSpace(string(text))
}

// wheel returns the version of an installed Python distribution, and the folder that it was installed into.
func wheel(name string) (version, folder string) {
	const script = "import sys, importlib.metadata as m; d = m.distribution(sys.argv[1]); print(d.version, d.locate_file(''))"
	version, folder, _ = strings.Cut(output("", *python, "-c", script, name), " ")
	return version, folder
}

// compilePeer returns the program made from peers/NAME.cpp, compiling it unless the cache has it.
func compilePeer(name, version string, flags ...string) string {
	folder := filepath.Join(*root, "bench", "peers")
	source := filepath.Join(folder, name+".cpp")
	text, header := must(os.ReadFile(source)), must(os.ReadFile(filepath.Join(folder, "serve.h")))
	key := fmt.Sprintf("%s%v%s%v %v", version, flags, processor(), text, header)
	program := filepath.Join(*cache, fmt.Sprintf("%s-%.8x", name, sha256.Sum256([]byte(key))))
	if _, err := os.Stat(program); err != nil {
		fmt.Fprintf(os.Stderr, "compiling the %s peer, once\n", name)
		partial := fmt.Sprint(program, ".", os.Getpid())
		output("", cmp.Or(os.Getenv("CXX"), "c++"), append([]string{"-std=c++17", "-DNDEBUG", "-o", partial, source}, flags...)...)
		check(os.Rename(partial, program))
	}
	return program
}

// A peer is a running program that answers the requests of peers/serve.h.
type peer struct {
	command  *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Reader
}

func startPeer(program string, args ...string) *peer {
	command := exec.CommandContext(context.Background(), program, args...)
	command.Stderr = os.Stderr
	p := &peer{command, must(command.StdinPipe()), bufio.NewReader(must(command.StdoutPipe()))}
	check(command.Start())
	return p
}

func (p *peer) stop() {
	_ = p.requests.Close() // a peer that failed has been reported by ask
	_ = p.command.Wait()
}

// ask sends a request made of words, numbers and slices of them, and returns the words of the reply.
func (p *peer) ask(request ...any) []string {
	must(io.WriteString(p.requests, strings.NewReplacer("[", "", "]", "").Replace(fmt.Sprintln(request...))))
	reply, err := p.replies.ReadString('\n')
	if err != nil {
		failf("%s gave no answer to %v: %w", filepath.Base(p.command.Path), request[0], err)
	}
	return strings.Fields(reply)
}

func (p *peer) numbers(request ...any) []float64 {
	var values []float64
	for _, word := range p.ask(request...) {
		values = append(values, must(strconv.ParseFloat(word, 64)))
	}
	return values
}

// runner times the work inside the peer, so that the request costs it nothing.
func (p *peer) runner(label string, work ...string) runner {
	return runner{label: label, run: func(n int) time.Duration { return time.Duration(p.numbers("time", work, n)[0]) }}
}
