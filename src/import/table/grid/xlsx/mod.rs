//! Excel's workbooks. Calamine gives their values, but not what is hidden or which formulas are stale.

mod cells;
mod shared;

use std::collections::BTreeMap;

use self::shared::{Book, shared_strings, styles};
use super::sheet::{Builder, Sheet};
use super::xml::{Package, unreadable};

struct Relation {
    kind: String,
    path: String,
}

pub(super) fn sheets(package: &mut Package<'_>) -> Result<Vec<Sheet>, String> {
    let path_of = |relations: &BTreeMap<String, Relation>, kind: &str| {
        relations.values().find(|relation| relation.kind.ends_with(kind)).map(|relation| relation.path.clone())
    };
    let main = path_of(&relations(package, "")?, "/officeDocument").unwrap_or_else(|| "xl/workbook.xml".to_owned());
    let parts = relations(package, &main)?;
    let strings_path = path_of(&parts, "/sharedStrings").unwrap_or_else(|| "xl/sharedStrings.xml".to_owned());
    let styles_path = path_of(&parts, "/styles").unwrap_or_else(|| "xl/styles.xml".to_owned());
    let (styles, strings) = (styles(package, &styles_path)?, shared_strings(package, &strings_path)?);
    let (mut book, mut listed) = (Book { styles, strings, ..Book::default() }, Vec::new());
    // Excel keeps the order in which it has computed the formulas.
    let was_computed = package.has("xl/calcChain.xml");
    package.each_tag(&main, |name, tag| match name {
        "workbookPr" => book.counts_from_1904 |= tag.is_set("date1904"),
        "calcPr" => book.awaits_computing = tag.is_set("fullCalcOnLoad") && !was_computed,
        "sheet" => {
            let builder = Builder::new(tag.text("name"), tag.is("state", &["hidden", "veryHidden"]));
            listed.extend(parts.get(&tag.text("id")).map(|part| (builder, &part.path)));
        }
        _ => {}
    })?;
    if listed.is_empty() {
        return Err(unreadable("it has no sheet"));
    }
    listed.into_iter().map(|(builder, path)| cells::sheet(package, path, &book, builder)).collect()
}

/// The parts that `part` names, by their ids.
fn relations(package: &mut Package<'_>, part: &str) -> Result<BTreeMap<String, Relation>, String> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut relations = BTreeMap::new();
    package.each_tag(&format!("{folder}_rels/{name}.rels"), |_, tag| {
        let target = tag.text("Target");
        let is_whole = target.starts_with('/') || target.starts_with(folder);
        let path = if is_whole { target.trim_start_matches('/').to_owned() } else { format!("{folder}{target}") };
        relations.insert(tag.text("Id"), Relation { kind: tag.text("Type"), path });
    })?;
    Ok(relations)
}
