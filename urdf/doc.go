// Package urdf reads, validates and writes robot descriptions in the Unified
// Robot Description Format, versions 1.0 to 1.2, with or without xacro.
//
// [Load] opens files as people have them. What it has to assume or ignore is in
// [Robot.Warnings]; what it cannot get past comes back as [Problems], all at
// once. A [Robot] is plain data, which can also be built or changed in code.
// [Robot.Write] keeps everything in the file that the change did not touch.
package urdf
