//! A binary DXF, as the text that it stands for.

use dxf::ExpectedType;

const MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// `None` if it is no binary DXF.
pub(in crate::import::profile) fn as_text(bytes: &[u8]) -> Option<Result<String, String>> {
    let rest = bytes.strip_prefix(MARK)?;
    // Up to R12 a code is one byte, so the first value follows it at once.
    let pairs = Pairs { rest, has_short_codes: rest.get(1) != Some(&0) && !rest.starts_with(&999u16.to_le_bytes()) };
    Some(pairs.text().ok_or_else(|| "this DXF is cut short or damaged; save it again".to_owned()))
}

struct Pairs<'a> {
    rest: &'a [u8],
    has_short_codes: bool,
}

impl Pairs<'_> {
    fn text(mut self) -> Option<String> {
        let mut text = String::new();
        loop {
            let code = self.code()?;
            let value = self.value(code)?;
            text += &format!("{code}\n{value}\n");
            if code == 0 && value == "EOF" {
                return Some(text);
            }
        }
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.rest.split_off(..N)?.try_into().ok()
    }

    fn code(&mut self) -> Option<u16> {
        if self.has_short_codes
            && let [code @ ..=254] = self.take()?
        {
            return Some(code.into());
        }
        self.take().map(u16::from_le_bytes)
    }

    fn value(&mut self, code: u16) -> Option<String> {
        Some(match ExpectedType::new(code.into())? {
            ExpectedType::Boolean if !self.has_short_codes => u8::from_le_bytes(self.take()?).to_string(),
            ExpectedType::Boolean | ExpectedType::Short => i16::from_le_bytes(self.take()?).to_string(),
            ExpectedType::Integer => i32::from_le_bytes(self.take()?).to_string(),
            ExpectedType::Long => i64::from_le_bytes(self.take()?).to_string(),
            ExpectedType::Double => format!("{:e}", f64::from_le_bytes(self.take()?)),
            ExpectedType::Str if code != 1004 => {
                let length = self.rest.iter().position(|&byte| byte == 0)?;
                let bytes = &self.rest.split_off(..=length)?[..length];
                // Two names in a code page must stay two, whichever it is.
                let text = str::from_utf8(bytes).map_or_else(|_| encoding_rs::mem::decode_latin1(bytes), Into::into);
                text.replace(['\r', '\n'], " ")
            }
            ExpectedType::Str | ExpectedType::Binary => {
                let [length] = self.take()?;
                self.rest.split_off(..usize::from(length))?;
                String::new()
            }
        })
    }
}
