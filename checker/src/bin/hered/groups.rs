//! Lists the commands in `hered --help` by purpose, which clap cannot do by itself.

use clap::Command;
use std::fmt::Write;

const GROUPS: [(&str, &str); 5] = [
    ("Deciding", "check scan eval statement convert"),
    ("Auditing", "explain export import"),
    ("Archiving", "batch archive"),
    ("Cross-checking", "crosscheck generate"),
    (
        "The paper",
        "axiom tc structures structure game qe bounds model",
    ),
];

/// The command with a help that has the groups, and then all other subcommands.
pub fn grouped(command: Command) -> Command {
    let styles = command.get_styles();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let about = |it: &Command| it.get_about().map(ToString::to_string).unwrap_or_default();
    let subcommands = command.get_subcommands().filter(|it| !it.is_hide_set());
    let mut left = Vec::from_iter(subcommands.map(|it| (it.get_name(), about(it))));
    left.push((
        "help",
        "Print this message, or the help of a command".into(),
    ));
    let width = left.iter().map(|(name, _)| name.len()).max().unwrap_or(0);

    let mut groups = Vec::from_iter(GROUPS.map(|(title, names)| {
        let take = |name| left.extract_if(.., |it| it.0 == name).next();
        (title, Vec::from_iter(names.split(' ').filter_map(take)))
    }));
    groups.push(("Other", left));
    let mut template = String::from("{about-with-newline}\n{usage-heading} {usage}\n");
    for (title, members) in groups {
        let _ = writeln!(template, "\n{header}{title}:{header:#}");
        for (name, about) in members {
            let _ = writeln!(template, "  {literal}{name:width$}{literal:#}  {about}");
        }
    }
    let _ = write!(
        template,
        "\n{header}Options:{header:#}\n{{options}}{{after-help}}"
    );
    command.help_template(template)
}
