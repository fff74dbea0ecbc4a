package store

import (
	"context"
	"path/filepath"
	"time"
)

// Lock waits until no other run is writing in folder. The system releases the
// lock if the process dies.
func Lock(ctx context.Context, folder string) (unlock func(), err error) {
	for {
		if unlock, err := tryLock(filepath.Join(folder, ".urdf2sim.lock")); unlock != nil || err != nil {
			return unlock, err
		}
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(20 * time.Millisecond):
		}
	}
}
