//! The XML parts of a zipped workbook, streamed, since a sheet may be far larger than its file.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{BufReader, Cursor, Read};

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

const LARGEST_PART: u64 = 2 << 30;

pub(super) fn unreadable(why: impl Display) -> String {
    format!("this workbook cannot be read ({why}); save it again as xlsx or CSV, with no password")
}

/// Elements go by their names without a prefix.
pub(super) enum Node<'a> {
    Open(&'a str, Tag<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl<'a> Tag<'a> {
    /// An attribute, with any prefix if `name` has none.
    pub fn get(self, name: &str) -> Option<Cow<'a, str>> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).flatten();
        let found = attributes.find(|it| it.key.0 == name || it.key.local_name().into_inner() == name)?;
        found.normalized_value(XmlVersion::Explicit1_0).ok()
    }

    pub fn text(self, name: &str) -> String {
        self.get(name).unwrap_or_default().into_owned()
    }

    pub fn count(self, name: &str) -> Option<usize> {
        self.get(name)?.parse::<u32>().ok().map(|count| count as usize)
    }

    pub fn is(self, name: &str, values: &[&str]) -> bool {
        self.get(name).is_some_and(|value| values.contains(&&*value))
    }

    pub fn is_set(self, name: &str) -> bool {
        self.is(name, &["1", "true"])
    }
}

pub(super) struct Package<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Package<'a> {
    pub fn new(archive: ZipArchive<Cursor<&'a [u8]>>) -> Self {
        Self(archive)
    }

    /// Some programs write the names in another case, or with Windows' slashes.
    fn index_of(&self, path: &str) -> Option<usize> {
        let is_it = |&index: &usize| {
            let name = self.0.name_for_index(index).and_then(Result::ok).unwrap_or_default();
            name.replace('\\', "/").trim_start_matches('/').eq_ignore_ascii_case(path)
        };
        self.0.index_for_name(path).or_else(|| (0..self.0.len()).find(is_it))
    }

    pub fn has(&self, path: &str) -> bool {
        self.index_of(path).is_some()
    }

    /// Shows `visit` each node of a part. A part that is not there has none.
    pub fn walk(&mut self, path: &str, mut visit: impl FnMut(Node<'_>) -> Result<(), String>) -> Result<(), String> {
        let Some(index) = self.index_of(path) else { return Ok(()) };
        let part = self.0.by_index(index).map_err(unreadable)?;
        let mut reader = Reader::from_reader(BufReader::with_capacity(1 << 16, part.take(LARGEST_PART)));
        let (mut buffer, mut depth) = (Vec::new(), 0);
        reader.config_mut().expand_empty_elements = true;
        loop {
            match reader.read_event_into(&mut buffer).map_err(unreadable)? {
                Event::Start(tag) => {
                    depth += 1;
                    visit(Node::Open(tag.local_name().into_inner(), Tag(&tag)))?;
                }
                Event::End(tag) => {
                    depth -= 1;
                    visit(Node::Close(tag.local_name().into_inner()))?;
                }
                Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
                Event::CData(text) => visit(Node::Text(&text))?,
                Event::GeneralRef(name) => match name.resolve_char_ref().map_err(unreadable)? {
                    Some(letter) => visit(Node::Text(letter.encode_utf8(&mut [0; 4])))?,
                    None => visit(Node::Text(resolve_predefined_entity(&name).unwrap_or_default()))?,
                },
                Event::Eof if depth > 0 => return Err(unreadable(format_args!("{path} is cut short"))),
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }

    /// As [`Package::walk`], for a part whose tags say all.
    pub fn each_tag(&mut self, path: &str, mut visit: impl FnMut(&str, Tag<'_>)) -> Result<(), String> {
        self.walk(path, |node| {
            if let Node::Open(name, tag) = node {
                visit(name, tag);
            }
            Ok(())
        })
    }
}
