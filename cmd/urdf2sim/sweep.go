package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/sweep"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
)

const sweepDescription = `Writes one row for each run: its values, its measures and a status. What to vary and to
measure stands under the scenario's key "sweep", or in flags. A sweep that was stopped goes on
where it was when the same command is given again.

Examples:
   urdf2sim sweep --scenario examples/payload_sweep.yaml
   urdf2sim sweep --scenario rover.yaml --vary 'contact.friction=[0.2, 0.4, 0.8]' --measure 'final(chassis.x)' -o -
   urdf2sim sweep --scenario study.yaml --slurm 50 --sbatch=--time=20 -o study.parquet
   urdf2sim sim --scenario study.yaml --row 17 -o row17.html`

const mostShards = 100_000

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name:        "sweep",
		Usage:       "simulate a scenario over grids or random draws of its values",
		UsageText:   "urdf2sim sweep --scenario FILE.yaml [flags]",
		Description: sweepDescription,
		Action:      sweepAction,
		Flags: append(scenarioFlags(),
			&cli.StringSliceFlag{Name: "vary", Usage: "a grid or a distribution, as `PATH=[1,2]` or 'PATH={uniform: [1, 2]}'; repeatable"},
			&cli.StringSliceFlag{Name: "measure", Usage: "peak, rms, mean, min, max or final of a column, as `peak(elbow.tau)`; repeatable"},
			&cli.StringFlag{Name: "samples", Usage: "`N` draws from the distributions at each point of the grids", DefaultText: "100"},
			&cli.StringFlag{Name: "seed", Usage: "the seed `N` of the draws", DefaultText: "0"},
			&cli.StringSliceFlag{
				Name: "ofile", Aliases: []string{"o"}, TakesFile: true, DefaultText: "NAME-sweep.csv and .png",
				Usage: "write `FILE`: .csv, .parquet, .png or .svg, or - for CSV on standard output; repeatable",
			},
			&cli.StringFlag{Name: "journal", Usage: "the `FOLDER` that keeps the rows that are done", DefaultText: "NAME.journal beside the first output"},
			&cli.StringFlag{Name: "shard", Usage: "compute only part `I/N` of the rows, into the journal; I counts from 1"},
			&cli.BoolFlag{Name: "merge", Usage: "compute nothing: write the outputs from a complete journal", DisableDefaultText: true},
			&cli.IntFlag{Name: "slurm", Usage: "run as a Slurm job array of `N` shards, wait, and merge", DefaultText: "run here"},
			&cli.StringSliceFlag{Name: "sbatch", Usage: "pass `OPTION` to sbatch, as --sbatch=--partition=short; repeatable"},
			&cli.IntFlag{Name: "retries", Value: 3, Usage: "submit unfinished shards up to `N` more times"},
		),
	}
}

func sweepAction(c *cli.Context) error {
	shard, err := readSweepMode(c)
	if err != nil {
		return err
	}
	file, err := openSweep(c)
	if err != nil {
		return err
	}
	s, err := sweep.New(file)
	if err != nil {
		return err
	}
	outputs, folder := sweepPaths(c, file)
	if err := checkOutputs(outputs, s.Inputs, sweep.CheckPath); err != nil {
		return err
	}
	for _, warning := range s.Warnings {
		warn(c, warning)
	}
	journal, err := s.OpenJournal(folder)
	if err != nil {
		return err
	}
	if err := computeRows(c, s, journal, shard); err != nil || c.IsSet("shard") {
		return err
	}
	return writeSweep(c, s, journal, outputs)
}

// readSweepMode checks the flags that say where rows are computed, and returns which.
func readSweepMode(c *cli.Context) (shard sweep.Shard, _ error) {
	modes := slices.DeleteFunc([]string{"shard", "merge", "slurm"}, func(name string) bool { return !c.IsSet(name) })
	switch {
	case c.Args().Present():
		return shard, usagef("unexpected argument %q; a scenario is named with --scenario FILE", c.Args().First())
	case !c.IsSet("scenario"):
		return shard, usagef("name a scenario with --scenario FILE")
	case len(modes) > 1:
		return shard, usagef("give --%s or --%s, not both", modes[0], modes[1])
	case !c.IsSet("slurm") && (c.IsSet("sbatch") || c.IsSet("retries")):
		return shard, usagef("--sbatch and --retries need --slurm N")
	case c.IsSet("slurm") && (c.Int("slurm") < 1 || c.Int("slurm") > mostShards || c.Int("retries") < 0):
		return shard, usagef("--slurm must be from 1 to %d, and --retries zero or more", mostShards)
	case !c.IsSet("shard"):
		return sweep.Whole, nil
	}
	index, count, _ := strings.Cut(c.String("shard"), "/")
	shard.Index, _ = strconv.Atoi(index) // 0 is refused
	shard.Count, _ = strconv.Atoi(count)
	if shard.Index < 1 || shard.Index > shard.Count || shard.Count > mostShards {
		return shard, usagef("--shard is %q, and must be I/N, with I from 1 to N, and N at most %d", c.String("shard"), mostShards)
	}
	return shard, nil
}

// sweepFlags are those that change the scenario.
var sweepFlags = struct{ repeated, single []string }{[]string{"set", "vary", "measure"}, []string{"samples", "seed"}}

func openSweep(c *cli.Context) (*experiment.File, error) {
	settings, err := readSettings(c, "set")
	if err != nil {
		return nil, err
	}
	varied, err := readSettings(c, "vary")
	if err != nil {
		return nil, err
	}
	for _, setting := range varied {
		settings = append(settings, experiment.Setting{Path: "sweep.vary." + strconv.Quote(setting.Path), Value: setting.Value})
	}
	if measures := (&yamlfile.Node{Kind: yamlfile.List, File: "--measure"}); c.IsSet("measure") {
		for _, text := range c.StringSlice("measure") {
			measures.Values = append(measures.Values, measures.Scalar(text))
		}
		settings = append(settings, experiment.Setting{Path: "sweep.measures", Value: measures})
	}
	for _, name := range sweepFlags.single {
		if flag := (yamlfile.Node{File: "--" + name}); c.IsSet(name) {
			settings = append(settings, experiment.Setting{Path: "sweep." + name, Value: flag.Scalar(c.String(name))})
		}
	}
	return experiment.Open(c.String("scenario"), experiment.Options{Settings: settings})
}

func sweepPaths(c *cli.Context, file *experiment.File) (outputs []string, journal string) {
	name := strings.TrimSuffix(filepath.Base(file.Path), filepath.Ext(file.Path))
	if outputs = c.StringSlice("ofile"); len(outputs) == 0 {
		for _, output := range file.Sweep.Outputs {
			outputs = append(outputs, file.Resolve(output))
		}
	}
	if len(outputs) == 0 {
		outputs = []string{name + "-sweep.csv", name + "-sweep.png"}
	}
	return outputs, cmp.Or(c.String("journal"), filepath.Join(filepath.Dir(outputs[0]), name+".journal"))
}

func computeRows(c *cli.Context, s *sweep.Sweep, journal *sweep.Journal, shard sweep.Shard) (err error) {
	bar := newProgress(c, "sweeping")
	observer := sweep.Observer{Progress: bar.show, Note: func(text string) {
		bar.clear()
		fmt.Fprintln(c.App.ErrWriter, printable.Text(text))
	}}
	done := s.Rows - journal.Missing(sweep.Whole)
	if done > 0 {
		observer.Note(fmt.Sprintf("%d of %d rows are already in %s", done, s.Rows, journal.Folder))
	} else if journal.Foreign {
		observer.Note(fmt.Sprintf("the rows in %s are for other values or files, and are not used", journal.Folder))
	}
	switch {
	case c.Bool("merge") && done < s.Rows:
		err = fmt.Errorf("%d of %d rows are missing from %s; run the shards that did not finish, or leave out --merge to compute them here", s.Rows-done, s.Rows, journal.Folder)
	case c.IsSet("slurm"):
		var command []string
		if command, err = shardCommand(c, journal.Folder); err == nil {
			cluster := sweep.Slurm{Shards: c.Int("slurm"), Retries: c.Int("retries"), Options: c.StringSlice("sbatch"), Command: command}
			err = journal.RunOnSlurm(c.Context, cluster, observer)
		}
	default:
		err = journal.Run(c.Context, shard, observer)
	}
	bar.clear()
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted with %d of %d rows in %s; the same command goes on from there", s.Rows-journal.Missing(sweep.Whole), s.Rows, journal.Folder)
	}
	return err
}

// shardCommand returns the command line that gives the same sweep and journal.
func shardCommand(c *cli.Context, journal string) ([]string, error) {
	program, err := os.Executable()
	command := []string{program, "sweep", "--scenario=" + c.String("scenario"), "--journal=" + journal, "--ofile=-"}
	for _, name := range sweepFlags.repeated {
		for _, value := range c.StringSlice(name) {
			command = append(command, "--"+name+"="+value)
		}
	}
	for _, name := range sweepFlags.single {
		if c.IsSet(name) {
			command = append(command, "--"+name+"="+c.String(name))
		}
	}
	return command, err
}

func writeSweep(c *cli.Context, s *sweep.Sweep, journal *sweep.Journal, outputs []string) error {
	if missing := journal.Missing(sweep.Whole); missing > 0 {
		return fmt.Errorf("%d rows have gone from %s; give the same command again", missing, journal.Folder)
	}
	for _, path := range outputs {
		write := func() error { return journal.WriteFile(path) }
		if path == "-" {
			write = func() error { return journal.WriteCSV(c.App.Writer) }
		}
		if err := write(); err != nil {
			return err
		}
	}
	failed, first, err := journal.Tally()
	if err != nil {
		return err
	}
	summary := fmt.Sprintf("%d of %d rows ok", s.Rows-failed, s.Rows)
	if files := slices.DeleteFunc(slices.Clone(outputs), func(path string) bool { return path == "-" }); len(files) > 0 {
		summary += "; wrote " + strings.Join(files, ", ")
	}
	fmt.Fprintln(c.App.ErrWriter, printable.Text(summary))
	if failed == s.Rows {
		return fmt.Errorf("no row ended well: %s", first)
	} else if failed > 0 {
		warn(c, "the first that failed is "+first)
	}
	return nil
}
