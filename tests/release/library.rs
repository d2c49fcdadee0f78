//! A program that uses every public item of the release 8535827. The types are written out, so that
//! a changed one does not compile.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::Path;

use serde::Serialize;
use toothform::{
    DesignError, Draft, ExportError, ExportOptions, FeError, FeOptions, Format, Gear, GeometryReport, InspectionReport,
    LoadReport, Location, Method, MethodReport, OutputFile, PairReport, Paper, Report, Setting, Settings, StressKind,
    Templates, Units, Warning, WarningCode,
};

const DESK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release/8535827/desk");

/// Compiles only if each type has these traits.
macro_rules! have {
    ($($kind:ty),* => $($traits:tt)*) => {
        const _: fn() = || {
            fn has<T: Debug + Send + Sync + $($traits)*>() {}
            $(has::<$kind>();)*
        };
    };
}

have!(DesignError, ExportError, FeError => Error + Clone + PartialEq + 'static);
have!(Report, GeometryReport, InspectionReport, PairReport, LoadReport, MethodReport => Clone + PartialEq + Serialize);
have!(Settings, Setting, Warning => Clone + PartialEq + Serialize);
have!(Report, Setting, Warning, WarningCode, Paper => Display);
have!(Location => Copy + PartialEq + Serialize);
have!(Units, StressKind, WarningCode, Method => Copy + Eq + Serialize);
have!(Format, Method => Copy + Ord + Hash + Display);
have!(WarningCode => Hash);
have!(Draft, ExportOptions, Templates => Clone + Default);
have!(ExportOptions, Templates => PartialEq);
have!(FeOptions, Paper => Copy + PartialEq + Default);
have!(Gear => Clone);
have!(OutputFile => Sized);

fn pinion() -> Gear {
    let draft: Result<Draft, DesignError> = Draft::read(Path::new(DESK).join("samples/pinion.toml"));
    let options = FeOptions::new().plane_strain(false).refinement(1.0);
    let solved: Result<Gear, FeError> = Gear::new(&draft.unwrap()).unwrap().with_fe(&options);
    solved.unwrap()
}

#[test]
fn drafts_and_their_errors() {
    let file = Draft::from_toml("module = 4\nteeth = 28\nnormal_force = 2400").unwrap();
    let flags = Draft::new().with("torque", "120 N·m").unwrap().with("fillet_radius", "full").unwrap();
    let gear = Gear::new(&file.overridden_by(flags)).unwrap();
    let design: &Settings = &gear.report().design;
    assert_eq!(design.get("teeth"), Some(&Setting::Count(28)));
    assert_eq!(design.get("torque"), Some(&Setting::Number(120.0)));
    assert_eq!(design.get("fillet_radius"), Some(&Setting::Text("full".to_owned())));
    assert!(
        design.iter().all(|(key, value): (&str, &Setting)| key != "normal_force" && *value != Setting::Numbers(vec![]))
    );

    let error = Draft::from_toml("module = 4\nteeth = 2.5").unwrap_err();
    let place: (Option<&str>, Option<usize>) = (error.key(), error.line());
    assert_eq!(place, (Some("teeth"), Some(2)));
}

#[test]
fn every_field_of_the_report() {
    let gear = pinion();
    let report: &Report = gear.report();
    let _: (u32, &BTreeMap<Method, String>) = (report.version, &report.left_out);
    let _: Vec<(WarningCode, &String)> =
        report.warnings.iter().map(|each: &Warning| (each.code, &each.message)).collect();
    assert!(report.units == Units::Mm && report.units != Units::Inch);

    let it: &GeometryReport = &report.geometry;
    let _: [f64; 4] = [it.base_diameter, it.root_diameter, it.form_diameter, it.tip_thickness];
    let _: (bool, [Option<f64>; 3]) = (it.undercut, [it.lead, it.coast_base_diameter, it.coast_form_diameter]);
    assert_eq!([it.reference_diameter, it.tip_diameter], [76.0, 86.0]);

    let it: &InspectionReport = &report.inspection;
    let _: [Option<f64>; 5] = [it.span, it.ball_diameter, it.over_balls, it.chordal_thickness, it.chordal_height];
    let _: (Option<u32>, &Vec<String>) = (it.span_teeth, &it.notes);

    let it: &PairReport = report.pair.as_ref().unwrap();
    let _: [f64; 4] = [it.working_pressure_angle, it.contact_ratio, it.overlap_ratio, it.active_root_diameter];
    let _: ([f64; 2], Option<f64>) = ([it.hpstc_diameter, it.fillet_clearance], it.contact_stress);
    assert_eq!(it.center_distance, 132.0);

    let it: &LoadReport = &report.load;
    let _: ([f64; 5], bool) = ([it.diameter, it.angle, it.normal_force, it.tangential_force, it.torque], it.assumed);

    let it: &MethodReport = &report.methods[&Method::Fe];
    let _: ([f64; 2], bool, &Vec<String>, Option<usize>) =
        ([it.stress, it.load_diameter], it.extended, &it.notes, it.unknowns);
    let _: [Option<f64>; 5] = [it.thickness, it.height, it.form_factor, it.safety, it.nominal_stress];
    let _: [Option<f64>; 4] = [it.concentration_factor, it.correction_factor, it.helix_factor, it.rim_factor];
    let _: [Option<f64>; 3] = [it.curvature_radius, it.geometry_factor, it.error_estimate];
    let _: [Option<f64>; 3] = [it.von_mises, it.compression, it.deflection];
    let place: Location = it.location.unwrap();
    let _: [f64; 3] = [place.diameter, place.x, place.y];
    assert_eq!([it.kind, Method::Lewis.kind()], [StressKind::Peak, StressKind::Nominal]);
}

#[test]
fn files_and_their_options() {
    let templates: Result<Templates, ExportError> = Templates::read(Path::new(DESK).join("own"));
    let options = ExportOptions::new()
        .tolerance(0.001)
        .sector(3)
        .unit_suffix(true)
        .paper(Paper::A4)
        .templates(templates.unwrap());
    let files: Result<Vec<OutputFile>, ExportError> = pinion().export(Format::DrawingSvg, &options);
    let (file, mut bytes) = (files.unwrap().remove(0), Vec::new());
    let written: std::io::Result<()> = file.write_to(&mut bytes);
    let (name, warnings): (&str, &[Warning]) = (file.name(), file.warnings());
    assert!(written.is_ok() && name == "pinion.drawing.svg" && warnings.is_empty());
    assert!(String::from_utf8(bytes).unwrap().contains("Works Input pinion G-1001 A"));
}

fn names<T: Display>(items: &[T]) -> String {
    items.iter().map(T::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_variant_keeps_its_name() {
    use {Format::*, Method::*, WarningCode::*};

    let formats = [
        Dxf,
        DxfR12,
        Svg,
        ToothSvg,
        ToothDxf,
        Stl,
        Step,
        Xyz,
        Csv,
        SolidWorks,
        Catia,
        Inventor,
        Fusion,
        Creo,
        Nx,
        DesignModeler,
        SpaceClaim,
        Html,
        Json,
        DrawingPdf,
        DrawingSvg,
        DrawingDxf,
        Inp,
        Inp3d,
        Cdb,
        Vtu,
    ];
    assert_eq!(
        names(&formats),
        "dxf dxf-r12 svg tooth-svg tooth-dxf stl step xyz csv solidworks catia inventor fusion creo nx \
         designmodeler spaceclaim html json drawing-pdf drawing-svg drawing-dxf inp inp-3d cdb vtu"
    );
    assert!(
        formats
            .iter()
            .all(|format| Format::ALL.contains(format) && Format::named(&format.to_string()) == Some(*format))
    );
    assert_eq!(names(Format::DEFAULTS), "dxf svg tooth-svg stl xyz html json");
    assert_eq!(names(&[Paper::A3, Paper::A4, Paper::AnsiB, Paper::default()]), "a3 a4 ansi-b a3");
    assert_eq!(
        names(&[Lewis, LewisAsymmetric, LewisHelicalFit, Tangent30, DolanBroghamer, Iso6336, Din3990, Agma908, Fe]),
        "lewis lewis_asymmetric lewis_helical_fit tangent_30 dolan_broghamer iso_6336 din_3990 agma_908 fe"
    );
    let codes = [
        Undercut,
        ThinTip,
        FilletRadiusReduced,
        Interference,
        ContactCutShort,
        LowContactRatio,
        ThinRim,
        SpanOffInvolute,
        FaceTooNarrow,
        BallOffInvolute,
        BallBelowTips,
        OutsideMethodRange,
        UnusedKey,
        GuessedEncoding,
        TextCutShort,
        MissingGlyph,
    ];
    assert_eq!(
        names(&codes),
        "undercut thin_tip fillet_radius_reduced interference contact_cut_short low_contact_ratio thin_rim \
         span_off_involute face_too_narrow ball_off_involute ball_below_tips outside_method_range unused_key \
         guessed_encoding text_cut_short missing_glyph"
    );
}
