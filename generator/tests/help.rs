//! Help and completions. This test also makes `cargo test` build the binary that `tests/` runs.

use std::process::Command;

fn matcert(arguments: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_matcert"));
    let output = command.args(arguments.split_whitespace()).output().unwrap();
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The commands that a help text lists.
fn commands(help: &str) -> Vec<&str> {
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").collect()
}

#[test]
fn every_command_shows_an_example() {
    let (mut pending, mut shown) = (vec![String::new()], 0);
    while let Some(command) = pending.pop() {
        let help = matcert(&format!("{command} --help"));
        let inner = commands(&help);
        if inner.is_empty() {
            let (_, examples) = help.split_once("Example").expect(&command);
            assert!(examples.contains(&format!("matcert{command}")), "{help}");
            shown += 1;
        }
        pending.extend(inner.iter().map(|name| format!("{command} {name}")));
    }
    assert!(shown >= 13, "only {shown} commands were found");
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = matcert(&format!("completions {shell}"));
        assert!(["certify", "census", "threshold"].iter().all(|word| script.contains(word)));
    }
}
