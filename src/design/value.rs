//! One typed value, parsed by the kind of its key.

use super::error::quoted;
use super::key::Kind;
use super::shape::Shape;
use super::units::{Quantity, Unit, Units};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Text(String),
    Word(&'static str),
    Count(u32),
    Amount(Amount),
    Shape(Shape),
    WidthByDepth(Amount, Amount),
}

/// A number, with its unit if it was typed with one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Amount {
    pub number: f64,
    pub unit: Option<Unit>,
}

impl Value {
    /// The error says what is wrong with `text`, and what would do.
    pub fn parse(kind: Kind, text: &str) -> Result<Self, String> {
        let word = |words: &[&'static str]| {
            words.first()?;
            let bare = |text: &str| text.to_lowercase().replace([' ', '-', '_'], "");
            let typed = match bare(text).as_str() {
                "l" | "lh" | "lefthand" => "left".to_owned(),
                "r" | "rh" | "righthand" => "right".to_owned(),
                "in" | "inches" => "inch".to_owned(),
                other => other.to_owned(),
            };
            let found = words.iter().find(|word| bare(word) == typed);
            found.map(|word| Self::Word(word))
        };
        match kind {
            Kind::Text => Ok(Self::Text(text.to_owned())),
            Kind::Word(words) => word(words).ok_or_else(|| format!("use one of {}", words.join(", "))),
            Kind::Count(least, most) => match Amount::parse(Quantity::Pure, text) {
                Ok(Amount { number, .. })
                    if number.fract() == 0.0 && (f64::from(least)..=f64::from(most)).contains(&number) =>
                {
                    Ok(Self::Count(number as u32))
                }
                _ => Err(format!("use a whole number from {least} to {most}")),
            },
            Kind::Number { quantity, words, .. } => match (word(words), Amount::parse(quantity, text)) {
                (Some(word), _) => Ok(word),
                (None, Ok(amount)) => Ok(Self::Amount(amount)),
                (None, Err(why)) if words.is_empty() => Err(why),
                (None, Err(why)) => Err(format!("{why}, or use {}", words.join(", "))),
            },
            Kind::Shape => Shape::parse(text).map(Self::Shape),
            Kind::Keyway => word(&["din6885", "none"])
                .or_else(|| width_by_depth(text))
                .ok_or_else(|| "use din6885, or WIDTHxDEPTH such as 6x2.8".to_owned()),
        }
    }
}

fn width_by_depth(text: &str) -> Option<Value> {
    let (width, depth) = text.split_once(['x', 'X', '×'])?;
    let width = Amount::parse(Quantity::Length, width).ok()?;
    let depth = Amount::parse(Quantity::Length, depth).ok()?;
    // In `0.25x0.125 in` the one unit serves both.
    Some(Value::WidthByDepth(Amount { unit: width.unit.or(depth.unit), ..width }, depth))
}

impl Amount {
    pub fn parse(quantity: Quantity, text: &str) -> Result<Self, String> {
        let text = text.trim().replace('−', "-");
        let end = text.find(|c: char| !c.is_ascii_digit() && !"+-.,eE".contains(c));
        let (digits, suffix) = text.split_at(end.unwrap_or(text.len()));
        // One comma that no three digits follow can only be a decimal mark.
        let is_decimal = |(whole, part): (&str, &str)| {
            !digits.contains('.') && !part.contains(',') && (part.len() != 3 || whole.trim_matches(['+', '-']) == "0")
        };
        if !digits.split_once(',').is_none_or(is_decimal) {
            return Err("this comma can be read two ways; write a decimal point and no thousands separator".to_owned());
        }
        let number = digits.replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
        let number = number.ok_or("write a finite number")?;
        let unit = match suffix.trim() {
            "" => None,
            name => Some(quantity.unit_named(name).ok_or_else(|| unknown_unit(quantity, name))?),
        };
        // Adding zero turns -0 into 0.
        Ok(Self { number: number + 0.0, unit })
    }

    /// The amount in the crate's own units, where a bare number is in `system`.
    pub fn measure(self, quantity: Quantity, system: Units) -> f64 {
        self.number * self.unit.unwrap_or(quantity.unit(system)).size
    }
}

fn unknown_unit(quantity: Quantity, name: &str) -> String {
    let known: Vec<&str> = quantity.units().iter().map(|unit| unit.symbol).collect();
    let units = if known.is_empty() { String::new() } else { format!(" or one with {}", known.join(", ")) };
    format!("{} is no unit of this value; write a bare number{units}", quoted(name))
}
