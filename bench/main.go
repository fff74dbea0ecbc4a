// Command bench times urdf2sim beside Pinocchio and MuJoCo. Start it through bench/run, which installs them.
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

var (
	root   = flag.String("root", "", "the checkout")
	cache  = flag.String("cache", "", "the folder for the peers' headers and programs")
	data   = flag.String("data", "", "the folder of outside robots")
	python = flag.String("python", "", "a Python with pin and mujoco installed")
)

// scratchFolder holds what one run makes, and is removed at its end.
var scratchFolder string

// A kind is a family of cases named KIND/ROBOT. One with a peer returns the outcome for the final lines.
type kind struct {
	name   string
	robots []*robot
	run    func(name string, r *robot) *outcome
}

var kinds = []kind{
	{"inverse", []*robot{ur10e, go1, talos}, algorithms("inverse")},
	{"forward", []*robot{ur10e, go1, talos}, algorithms("forward")},
	{"mass", []*robot{ur10e, go1, talos}, algorithms("mass")},
	{"derivatives", []*robot{ur10e, go1, talos}, algorithms("inverse-derivatives", "forward-derivatives")},
	{"generated", []*robot{ur10e, go1, talos}, generated},
	{"passive", []*robot{ur10e}, passive},
	{"stand", []*robot{go1, talos}, stand},
	{"batch-step", []*robot{ur10e, go1}, batchStep},
	{"batch-forward", []*robot{ur10e, go1, talos}, batchForward},
	{"kernel", []*robot{ur10e, go1, talos}, kernelShare},
	{"ik", []*robot{ur10e, panda}, inverseKinematics},
	{"load", []*robot{talos}, loadTime},
	{"dymola", []*robot{ur10e, tutorial}, dymola},
	{"scale", []*robot{ur10e, go1}, scaleBatch},
	{"scale", []*robot{{name: "chain"}}, scaleChain},
	{"scale", []*robot{{name: "pool"}}, scalePool},
}

func main() {
	flag.Parse()
	if err := kernel.CheckEnvironment(); err != nil || *root == "" || flag.NArg() > 1 {
		usage(err)
	}
	fmt.Printf("%s, %d cores, %s %s/%s; kernels: %v and %v\n\n",
		processor(), runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel.Single(), kernel.Widest())
	scratchFolder = must(os.MkdirTemp("", "urdf2sim-bench"))
	var lines []string
	ran, failed := false, false
	for _, k := range kinds {
		for _, r := range k.robots {
			name := k.name + "/" + r.name
			if !strings.HasPrefix(name, flag.Arg(0)) {
				continue
			}
			ran = true
			if o, err := attempt(k, name, r); err != nil {
				fmt.Fprintf(os.Stderr, "%s failed: %v\n", name, err)
				failed = true
			} else if o != nil {
				lines = append(lines, fmt.Sprintf("%s\t%.1f\t%.1f\t%.2f\n", name, o.ours, o.peer, o.peer/o.ours))
			}
		}
	}
	check(os.RemoveAll(scratchFolder))
	if !ran {
		usage(fmt.Errorf("no case starts with %q", flag.Arg(0)))
	}
	fmt.Print("\n", strings.Join(lines, ""))
	if failed {
		os.Exit(1)
	}
}

func usage(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	fmt.Fprintf(os.Stderr, "usage: bench/run [PREFIX]\nCases are named KIND/ROBOT. The kinds: %s\n", strings.Join(slices.Compact(names), ", "))
	os.Exit(2)
}

// A failure ends one case, and lets the others run.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func failf(format string, args ...any) { check(fmt.Errorf(format, args...)) }

func attempt(k kind, name string, r *robot) (_ *outcome, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause
		default:
			panic(cause)
		}
	}()
	return k.run(name, r), nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if m := regexp.MustCompile(`(?s)cpu family\s*: (\d+).*?model\s*: (\d+).*?model name\s*: ([^\n]*)`).FindSubmatch(info); m != nil {
		return fmt.Sprintf("%s (family %s, model %s)", m[3], m[1], m[2])
	}
	return "unnamed processor"
}

// note prints one row of the table.
func note(name, format string, args ...any) {
	fmt.Printf("%-32s %s\n", name, fmt.Sprintf(format, args...))
}
