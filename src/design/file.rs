//! Design files.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use toml::de::{DeTable, DeValue};

use super::draft::{Draft, known};
use super::error::{DesignError, Place, quoted};
use super::key::{FORMAT_VERSION, Key, Kind};

const LARGEST_FILE: u64 = 256 << 20;

impl Draft {
    /// Reads a TOML design file, in UTF-8 or UTF-16. Its stem is the default `name`.
    ///
    /// # Errors
    /// The file cannot be read, or as for [`Draft::from_toml`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, DesignError> {
        let path = path.as_ref();
        let file: Option<Arc<str>> = Some(path.display().to_string().into());
        let refuse = |line, message: String| DesignError::new(message).at(Place { file: file.clone(), line });
        let bytes = bytes_of(path).map_err(|error| refuse(None, format!("cannot read this design file: {error}")))?;
        let text = decode(&bytes)
            .map_err(|line| refuse(Some(line), "this is not UTF-8 text; save the design as UTF-8".to_owned()))?;
        let stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        Ok(Self { stem, ..parse(&text, file.as_ref())? })
    }

    /// Parses the text of a design file. Its bare numbers keep the file's own units, whatever is
    /// laid over it later.
    ///
    /// # Errors
    /// The text is not TOML, is of a newer format, or has an unknown key or an unreadable value.
    pub fn from_toml(text: &str) -> Result<Self, DesignError> {
        parse(text.trim_start_matches('\u{feff}'), None)
    }
}

fn bytes_of(path: &Path) -> std::io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    // A pipe has no length to check first.
    if file.metadata()?.len() > LARGEST_FILE
        || file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE
    {
        return Err(std::io::Error::other("it is larger than the limit of 256 MiB"));
    }
    Ok(bytes)
}

/// The text, or the first line that is not text. A legacy code page is not guessed at.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
    // A design starts with an ASCII character, so a zero byte there means UTF-16 with no mark.
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    match encoding.decode_without_bom_handling(&bytes[mark..]) {
        (text, false) => Ok(text),
        (text, true) => Err(line_at(&text, text.find('\u{fffd}').unwrap_or(0))),
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn parse(text: &str, file: Option<&Arc<str>>) -> Result<Draft, DesignError> {
    let place = |offset: usize| Place { file: file.cloned(), line: Some(line_at(text, offset)) };
    let table = DeTable::parse(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let line = text.lines().nth(line_at(text, offset) - 1).unwrap_or_default();
        let advice =
            "write each key once, as key = value, with a decimal point, and put words and units in straight quotes";
        DesignError::new(format!("{} is not valid TOML ({}); {advice}", quoted(line.trim()), error.message()))
            .at(place(offset))
    })?;

    // The version goes first: a newer format may have keys that this release does not know.
    let mut pairs: Vec<_> = table.get_ref().iter().collect();
    pairs.sort_by_key(|(name, _)| (name.get_ref() != "version", name.span().start));

    let mut draft = Draft::new();
    for (name, value) in pairs {
        let here = place(name.span().start);
        let refuse = |message: String| DesignError::new(message).at(here.clone());
        let (name, source) = (name.get_ref().as_ref(), text.get(value.span()).unwrap_or_default());
        if name == "version" {
            check_version(source).map_err(refuse)?;
        } else if value.get_ref().is_table() {
            return Err(refuse(format!(
                "{} is a table, but a design is one flat list of keys; remove the heading",
                quoted(name)
            )));
        } else {
            let key = known(name).map_err(|error| error.at(here.clone()))?;
            let typed = as_typed(key, value.get_ref(), source)
                .ok_or_else(|| refuse(format!("{key} takes one value, not a list")))?;
            draft.insert_at(key, &typed, here)?;
        }
    }
    let units = draft.units();
    for entry in draft.entries.values_mut() {
        entry.units = Some(units);
    }
    Ok(draft)
}

fn check_version(source: &str) -> Result<(), String> {
    match source.trim_matches(['"', '\'']).trim_end_matches(".0").parse::<u64>() {
        Ok(1..=FORMAT_VERSION) => Ok(()),
        Ok(version) if version > FORMAT_VERSION => Err(format!(
            "version = {version} is a newer design format than this toothform reads (version {FORMAT_VERSION}); update toothform"
        )),
        _ => Err(format!("version = {} is no design format; write version = {FORMAT_VERSION}", quoted(source))),
    }
}

/// A TOML value as it would be typed after a flag. `revision = 1.10` stays "1.10".
fn as_typed(key: Key, value: &DeValue<'_>, source: &str) -> Option<String> {
    match (value, key.kind()) {
        (DeValue::Array(items), Kind::Shape) => {
            let numbers = items.iter().map(|item| match item.get_ref() {
                DeValue::Float(number) => Some(number.as_str()),
                DeValue::Integer(number) if number.radix() == 10 => Some(number.as_str()),
                _ => None,
            });
            Some(numbers.collect::<Option<Vec<_>>>().map_or_else(|| source.to_owned(), |numbers| numbers.join(" ")))
        }
        (DeValue::Array(_) | DeValue::Table(_), _) => None,
        (DeValue::String(text), _) => Some(text.to_string()),
        (_, Kind::Text) => Some(source.to_owned()),
        _ => Some(source.replace('_', "")),
    }
}
