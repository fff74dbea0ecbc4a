package generate

import (
	"fmt"
	"os"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

// planUpdate plans new records for an existing package.
func (r *run) planUpdate() error {
	old, err := readManifest(r.job.Folder)
	switch {
	case err != nil:
		return err
	case old == nil:
		return r.planAdoption()
	case old.Language != r.job.Language:
		return fmt.Errorf("%s is a package in the language %q; pass that to --lang", r.job.Folder, old.Language)
	}
	r.keepSettings(old.Settings)
	if err := r.compareWith(old.outline, outlineOf(r.job.Robot, r.job.Names)); err != nil {
		return err
	}
	old.impose(&r.job)
	files, err := r.language.Package(&r.job)
	if err != nil {
		return err
	}
	return r.planFiles(old, files)
}

// planAdoption plans new records for a package that another program made. That
// program may run again, so no manifest is added.
func (r *run) planAdoption() error {
	language, ok := r.language.(plan.Adopting)
	if !ok {
		return r.noPackage()
	}
	foreign, err := language.Adopt(os.DirFS(r.job.Folder))
	if err != nil {
		return fmt.Errorf("cannot update %s: %w", r.job.Folder, err)
	} else if foreign == nil {
		return r.noPackage()
	}
	r.adopted = true
	r.keepSettings(foreign.Settings)
	r.job.Names.Links, r.job.Names.Joints = foreign.Names.Links, foreign.Names.Joints
	held, files, err := foreign.Update(&r.job)
	if err != nil {
		return err
	}
	if err := r.compareWith(outlineOf(foreign.Robot, foreign.Names), outlineOf(held, foreign.Names)); err != nil {
		return err
	}
	for _, file := range files {
		if err := r.planOverwrite(file); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) compareWith(old, next outline) error {
	structure, values := old.compare(next)
	if len(structure) > 0 {
		return listError(fmt.Sprintf("nothing was written, because the models in %s are for a robot of another structure; generate it anew, without -u:", r.job.Folder), structure)
	}
	r.report.Changes = values
	return nil
}

// keepSettings uses the package's own settings, since its models depend on them.
func (r *run) keepSettings(own plan.Settings) {
	ignored := func(asked bool, flag string) {
		if asked {
			r.job.Warnf("%s has no effect on an update, and the package was generated without it", flag)
		}
	}
	ignored(r.options.Stationary && !own.Stationary, "-s")
	ignored(r.options.Visualization2 && !own.Visualization2, "-v")
	ignored(r.options.Preset != "" && r.options.Preset != own.Preset, "--preset "+r.options.Preset)
	ignored(r.options.Library != "" && r.options.Library != own.Library, "--library "+r.options.Library)
	r.job.Settings = own
}

func (r *run) noPackage() error {
	return fmt.Errorf("there is no generated package to update at %s; check -r and -p, or leave out -u to generate one", r.job.Folder)
}
