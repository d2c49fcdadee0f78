//! The commands and their options.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::PossibleValue;
use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;

use super::failure::Failure;
use super::keys;
use crate::design::{Amount, Key, Quantity, Units};
use crate::export::{ExportOptions, Format};
use crate::fe::FeOptions;

const UNITS: &str =
    "A value may carry its unit: \"0.5 in\", \"2.4 kN\", \"20°\". One in modules may be a length: \"0.5 mm\".";

pub(super) fn command() -> Command {
    let generate = with_design(Command::new("generate").about("Write a gear's files and print its report"))
        .args([output(), formats(), sector(), tolerance(), unit_suffix(), json()])
        .args(fe())
        .after_help(examples(&[
            "generate --module 4 --teeth 28",
            "generate --diametral-pitch 8 --teeth 18 --helix-angle 20 --hand left -f dxf,stl",
        ]));
    let report = with_design(Command::new("report").about("Print a gear's sizes and root stresses, and write nothing"))
        .arg(json())
        .args(fe())
        .after_help(examples(&["report --module 4 --teeth 28 --mate-teeth 45 --power 30 --speed 1450 --json"]));
    let with = Arg::new("with").long("with").value_name("KEY=VALUE,...").action(ArgAction::Append);
    let compare =
        with_design(Command::new("compare").about("Put variants of one gear side by side, with their FE stress"))
            .args([
                with.help("A variant [default: the full trochoid, the full circle and the best ellipse]"),
                output(),
                json(),
            ])
            .args(fe())
            .after_help(examples(&[
                "compare --module 4 --teeth 28 --mate-teeth 28 --with fillet_radius=0.2 --with fillet=circular",
            ]));
    let optimize =
        with_design(Command::new("optimize").about("Find the fillet with the least FE stress that clears the mate"))
            .args([output(), json()])
            .args(fe())
            .after_help(examples(&["optimize --module 4 --teeth 28 --mate-teeth 28 --fillet elliptical"]));
    let shell = Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    Command::new("toothform")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact gear teeth by rack-cutter kinematics, as CAD files, with their root stress")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .max_term_width(120)
        .subcommands([
            generate,
            report,
            compare,
            optimize,
            Command::new("init").about("Print a commented starter design: toothform init > pinion.toml"),
            Command::new("completions").about("Print a shell's completion script").arg(shell),
        ])
        .after_help("Examples:\n  toothform generate --module 4 --teeth 28\n  toothform generate --help")
}

fn with_design(command: Command) -> Command {
    command.args_override_self(true).arg(keys::design_file()).args(keys::flags())
}

fn examples(lines: &[&str]) -> String {
    lines.iter().fold(format!("{UNITS}\n\nExamples:"), |text, line| format!("{text}\n  toothform {line}"))
}

fn output() -> Arg {
    let arg =
        Arg::new("output").short('o').long("output").alias("out").value_name("DIR").value_hint(ValueHint::DirPath);
    arg.value_parser(value_parser!(PathBuf)).default_value("out").help("Folder for the files")
}

fn formats() -> Arg {
    let each = Format::ALL.iter().map(|format| PossibleValue::new(format.name()).help(format.help()));
    let words = [
        PossibleValue::new("all").help("Every format."),
        PossibleValue::new("none").help("No file of the gear's own."),
    ];
    let arg = Arg::new("format")
        .short('f')
        .long("format")
        .alias("formats")
        .value_name("FORMAT,...")
        .action(ArgAction::Append);
    let arg = arg.value_delimiter(',').ignore_case(true).value_parser(each.chain(words).collect::<Vec<_>>());
    arg.default_values(Format::DEFAULTS.iter().map(|format| format.name())).help("Formats to write")
}

fn sector() -> Arg {
    Arg::new("sector")
        .long("sector")
        .value_name("N")
        .value_parser(value_parser!(u32))
        .help("Only N teeth about tooth 0, on a rim")
}

fn tolerance() -> Arg {
    let help = "Greatest distance from the true shape [default, in modules: 2e-5 splines, 2e-4 points, 1e-3 meshes]";
    Arg::new("tolerance").long("tolerance").value_name("L").allow_hyphen_values(true).help(help)
}

fn unit_suffix() -> Arg {
    switch("unit-suffix", "Write the unit after each number for SolidWorks")
}

fn fe() -> [Arg; 3] {
    let refine = Arg::new("fe-refine").long("fe-refine").value_name("N").value_parser(value_parser!(f64));
    [
        switch("fe", "Solve a finite-element model too"),
        refine.help("Solve on a mesh with elements N times smaller"),
        switch("plane-strain", "Solve in plane strain, not plane stress"),
    ]
}

pub(super) fn fe_options(matches: &ArgMatches) -> FeOptions {
    FeOptions::new()
        .plane_strain(matches.get_flag("plane-strain"))
        .refinement(matches.get_one("fe-refine").copied().unwrap_or(1.0))
}

/// An option of the solve asks for it as well as `--fe` does.
pub(super) fn fe_wanted(matches: &ArgMatches) -> Option<FeOptions> {
    (matches.get_flag("fe") || matches.get_flag("plane-strain") || matches.contains_id("fe-refine"))
        .then(|| fe_options(matches))
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn json() -> Arg {
    switch("json", "Print one JSON document")
}

/// Each format once, in the order of [`Format::ALL`].
pub(super) fn chosen_formats(matches: &ArgMatches) -> Vec<Format> {
    let names: Vec<&String> = matches.get_many("format").into_iter().flatten().collect();
    let is_chosen = |format: &Format| {
        names.iter().any(|name| name.eq_ignore_ascii_case("all") || Format::named(name) == Some(*format))
    };
    Format::ALL.iter().copied().filter(is_chosen).collect()
}

pub(super) fn export_options(matches: &ArgMatches, units: Units) -> Result<ExportOptions, Failure> {
    let mut options = ExportOptions::new().unit_suffix(matches.get_flag("unit-suffix"));
    if let Some(tolerance) = length(matches, "tolerance", units)? {
        options = options.tolerance(tolerance);
    }
    if let Some(&teeth) = matches.get_one::<u32>("sector") {
        options = options.sector(teeth);
    }
    Ok(options)
}

/// An option's length, in `units`.
fn length(matches: &ArgMatches, name: &str, units: Units) -> Result<Option<f64>, Failure> {
    let Some(text) = matches.get_one::<String>(name) else { return Ok(None) };
    let amount =
        Amount::parse(Quantity::Length, text).map_err(|why| Failure::Usage(format!("{name} = {text}: {why}")))?;
    Ok(Some(Quantity::Length.unit(units).express(amount.measure(Quantity::Length, units))))
}

/// Shows what clap has to say: help, the version, or what is wrong.
pub(super) fn explain(error: &clap::Error) -> Result<ExitCode, Failure> {
    // Clap's own hints go by spelling, and cannot know that backlash means tooth thinning.
    let unknown = error
        .get(ContextKind::InvalidArg)
        .filter(|_| error.kind() == ErrorKind::UnknownArgument)
        .map(ToString::to_string);
    let meant =
        unknown.as_deref().and_then(|flag| Key::nearest(flag.strip_prefix("--")?)).map(|key| (key, keys::flag(key)));
    if let (Some(unknown), Some((key, flag))) = (&unknown, meant)
        && unknown[2..] != flag
    {
        return Err(Failure::Usage(format!("unknown flag {unknown}; did you mean --{flag}, for the key {key}?")));
    }
    // As on standard output, a closed pipe is no error.
    let _ = error.print();
    Ok(ExitCode::from(if error.use_stderr() { 2 } else { 0 }))
}
