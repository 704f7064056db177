//! The dialect `ook`.

use crate::tool::{BAD_PROGRAM, Tool, USAGE, bf};

const PRINT_ONE: &str = "Ook. Ook. Ook! Ook.";

#[test]
fn it_runs_under_its_dialect() {
    let finished = bf(&["run", "-e", PRINT_ONE, "--dialect", "ook"], b"").succeeds();
    assert_eq!((finished.stdout, finished.stderr.as_str()), (vec![1], ""));
    assert_eq!(bf(&["check", "-e", PRINT_ONE, "--dialect", "ook"], b"").succeeds().stderr, "");
    bf(&["run", "-e", PRINT_ONE, "--dialect", "ook", "--embedded-input"], b"").fails(USAGE, "`!`");
}

#[test]
fn the_dialect_is_named_where_it_seems_to_be_missing() {
    for subcommand in ["run", "check"] {
        for code in [PRINT_ONE, "Ook! Ook!", "# A cat, in short.\nOok. Ook! Ook! Ook. Ook. Ook!"] {
            let said = bf(&[subcommand, "-e", code], b"").succeeds().stderr;
            assert!(said.contains("give `--dialect ook`"), "{said}");
            assert_eq!(said.matches("warning:").count(), 1, "{said}");
        }
        for code in ["[Turns Ook. Ook? into Brainfuck] ,[.,]", "Ook!", "look! book!"] {
            assert_eq!(bf(&[subcommand, "-e", code], b"").succeeds().stderr, "");
        }
    }
    bf(&["check", "--strict", "-e", PRINT_ONE], b"").fails(BAD_PROGRAM, "--dialect ook");
}

#[test]
fn tools_show_its_commands_as_symbols_at_their_pairs() {
    let tool = Tool::new().with_file("p", "Ook. Ook. Ook! Ook?\nOok! Ook! Ook?\nOok!");
    let trace = tool.run(&["trace", "p", "--dialect", "ook"], b"").succeeds().stderr;
    assert!(trace.contains("3  2:1         -  "), "{trace}");

    tool.run(&["profile", "p", "--dialect=ook", "--json", "j", "--html", "h"], b"").succeeds();
    assert_eq!(tool.json("j")["loops"][0]["code"], "[-]");
    assert!(tool.read("h").contains(r#"title="1">Ook! Ook!</span>"#));

    let endless = bf(&["check", "--dialect=ook", "-e", "Ook. Ook. Ook! Ook? Ook? Ook!"], b"");
    assert!(endless.succeeds().stderr.contains("never ends once it is entered\n --> <code>:1:11"));
    let dead = "Ook. Ook. Ook. Ook? Ook! Ook? Ook! Ook. Ook? Ook!";
    assert!(bf(&["check", "--dialect=ook", "-e", dead], b"").stderr.contains("never runs"));
}
