//go:build !linux && !darwin

package store

import "errors"

func exchangeFolders(_, _ string) error { return errors.ErrUnsupported }
