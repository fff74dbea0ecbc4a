package sweep

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Slurm says how a sweep goes to a cluster, whose nodes must see the same files.
type Slurm struct {
	Shards  int
	Retries int      // how often unfinished shards are submitted again
	Options []string // for sbatch
	Command []string // runs the sweep, and one shard of it once --shard is added
}

// Asking squeue starts quick and slows down, to spare the controller.
const (
	firstPause, longestPause = 500 * time.Millisecond, 15 * time.Second
	mostSilences             = 8 // failures of squeue in a row
)

// RunOnSlurm submits the unfinished shards as a job array, and waits. Only the
// journal says what is done, so a task may end in any way. If the context ends
// the wait, the jobs are cancelled.
func (j *Journal) RunOnSlurm(ctx context.Context, s Slurm, o Observer) error {
	for _, program := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(program); err != nil {
			return fmt.Errorf("%s is not on the PATH; start the sweep on a machine that can submit to Slurm", program)
		}
	}
	folder, err := filepath.Abs(j.Folder)
	if err == nil {
		err = os.MkdirAll(folder, 0o777)
	}
	if err != nil {
		return err
	}
	// By this name a later run finds the jobs of one that was killed.
	c := cluster{s, j, o, folder, fmt.Sprintf("urdf2sim-%.6x", sha256.Sum256([]byte(j.sweep.digest+folder)))}
	if err = c.run(ctx); ctx.Err() == nil {
		return err
	}
	last, stop := context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
	defer stop()
	if _, err = slurm(last, "", "scancel", "--me", "--name="+c.name); err != nil {
		o.Note("the jobs may still be running: " + err.Error())
	}
	return errors.Join(ctx.Err(), j.Refresh())
}

type cluster struct {
	Slurm
	journal *Journal
	Observer
	folder, name string
}

func (c *cluster) run(ctx context.Context) error {
	if queued, err := c.queued(ctx); err != nil {
		return err
	} else if queued {
		c.Note("waiting for the jobs of an earlier run, named " + c.name)
		if err := c.wait(ctx); err != nil {
			return err
		}
	}
	for attempt := 0; ; attempt++ {
		shards := c.journal.unfinished(c.Shards)
		if shards == nil {
			return nil
		} else if attempt > c.Retries {
			return fmt.Errorf("shards %s of %d are still unfinished; see the logs in %s, and run the same command to go on", ranges(shards), c.Shards, c.journal.Folder)
		}
		job, err := c.submit(ctx, shards)
		if err != nil {
			return err
		}
		verb := "submitted"
		if attempt > 0 {
			verb = "resubmitted"
		}
		c.Note(fmt.Sprintf("%s shards %s of %d as job %s", verb, ranges(shards), c.Shards, job))
		if err := c.wait(ctx); err != nil {
			return err
		}
	}
}

func (c *cluster) submit(ctx context.Context, shards []int) (job string, err error) {
	script := "#!/bin/sh\nexec"
	for _, word := range c.Command {
		script += " '" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	script += fmt.Sprintf(" --shard \"$SLURM_ARRAY_TASK_ID/%d\"\n", c.Shards)
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	// Of two like options sbatch takes the last: the user may move the logs, but not the rest.
	log := filepath.Join(strings.ReplaceAll(c.folder, "%", "%%"), "slurm-%A_%a.log")
	args := append(append([]string{"--output=" + log}, c.Options...), "--parsable", "--job-name="+c.name, "--chdir="+here, "--array="+ranges(shards))
	answer, err := slurm(ctx, script, "sbatch", args...)
	job, _, _ = strings.Cut(answer, ";")
	return job, err
}

func (c *cluster) queued(ctx context.Context) (bool, error) {
	jobs, err := slurm(ctx, "", "squeue", "--me", "--all", "--noheader", "--format=%i", "--name="+c.name)
	return jobs != "", err
}

// wait returns when no job of the sweep is left.
func (c *cluster) wait(ctx context.Context) error {
	silences := 0
	for pause := firstPause; ; pause = min(pause*5/4, longestPause) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		queued, err := c.queued(ctx)
		if silences++; err != nil && silences == mostSilences {
			return fmt.Errorf("%w; the jobs go on, and the same command waits for them again", err)
		} else if err != nil {
			continue
		}
		if silences, err = 0, c.journal.Refresh(); err != nil || !queued {
			return err
		}
		c.Progress(1 - float64(c.journal.Missing(Whole))/float64(c.journal.sweep.Rows))
	}
}

// slurm runs one of Slurm's programs, and returns what it prints.
func slurm(ctx context.Context, input, program string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, program, args...)
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader(input), &complaints
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "SQUEUE_") { // a user's filters could hide our jobs
			command.Env = append(command.Env, variable)
		}
	}
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(output)), nil
}

// ranges writes rising numbers as 1-3,7.
func ranges(numbers []int) string {
	var parts []string
	for i := 0; i < len(numbers); i++ {
		first := numbers[i]
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		if parts = append(parts, fmt.Sprint(first)); numbers[i] > first {
			parts[len(parts)-1] += fmt.Sprint("-", numbers[i])
		}
	}
	return strings.Join(parts, ",")
}
