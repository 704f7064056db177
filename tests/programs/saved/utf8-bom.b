#!/usr/bin/env -S bf run
字 copy
,[.,]
