package main

import "testing"

func TestOnlyTheRightModelTracksClosely(t *testing.T) {
	if worst, err := track(payload); err != nil || !(worst < 1e-4) {
		t.Errorf("with the payload: off by %g rad, error %v", worst, err)
	}
	if worst, err := track(0); err != nil || !(worst > 1e-2) {
		t.Errorf("without the payload: off by only %g rad, error %v", worst, err)
	}
}
