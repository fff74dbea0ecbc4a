package main

import "github.com/urfave/cli/v2"

func robotsCommand() *cli.Command { return &cli.Command{Name: "robots", Hidden: true} }
