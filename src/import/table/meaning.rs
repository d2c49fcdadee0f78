//! What a column can stand for.

use crate::design::{Key, Kind, Quantity};

macro_rules! stated {
    ($($result:ident $name:literal $quantity:ident;)*) => {
        /// A result that a table may state. It follows from the keys, and is held against ours.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Stated { $($result,)* }

        impl Stated {
            const ALL: &[Self] = &[$(Self::$result,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$result => $name,)* }
            }

            pub fn quantity(self) -> Quantity {
                match self { $(Self::$result => Quantity::$quantity,)* }
            }
        }
    };
}

stated! {
    ReferenceDiameter "reference_diameter" Length;
    BaseDiameter "base_diameter" Length;
    RootDiameter "root_diameter" Length;
    OuterDiameter "resulting_tip_diameter" Length;
    WholeDepth "whole_depth" Length;
    ToothAddendum "tooth_addendum" Length;
    ToothDedendum "tooth_dedendum" Length;
    Lead "lead" Length;
    TransverseModule "transverse_module" Millimetres;
    TransverseDiametralPitch "transverse_diametral_pitch" Pure;
    TransversePressureAngle "transverse_pressure_angle" Angle;
    CircularPitch "circular_pitch" Length;
    NormalCircularPitch "normal_circular_pitch" Length;
    TransverseCircularPitch "transverse_circular_pitch" Length;
    BasePitch "base_pitch" Length;
    ToothThickness "tooth_thickness" Length;
    ChordalThickness "chordal_thickness" Length;
    Span "span" Length;
    OverBalls "over_balls" Length;
    ContactRatio "contact_ratio" Pure;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Key(Key),
    Stated(Stated),
    KeywayWidth,
    KeywayDepth,
    /// Spur, helical, internal and so on.
    Kind,
}

impl Meaning {
    /// A result comes before a later key of its name: tables have stated it as a result.
    pub fn all() -> impl Iterator<Item = Self> {
        let own =
            Stated::ALL.iter().copied().map(Self::Stated).chain([Self::KeywayWidth, Self::KeywayDepth, Self::Kind]);
        own.chain(Key::ALL.iter().copied().map(Self::Key))
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|meaning| meaning.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Key(key) => key.name(),
            Self::Stated(result) => result.name(),
            Self::KeywayWidth => "keyway_width",
            Self::KeywayDepth => "keyway_depth",
            Self::Kind => "kind",
        }
    }

    pub fn quantity(self) -> Quantity {
        match self {
            Self::Key(key) => key.quantity(),
            Self::Stated(result) => result.quantity(),
            Self::KeywayWidth | Self::KeywayDepth => Quantity::Length,
            Self::Kind => Quantity::Pure,
        }
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Key(key) if matches!(key.kind(), Kind::Text))
    }

    /// Whether its cells are single numbers.
    pub fn is_numeric(self) -> bool {
        match self {
            Self::Key(key) => matches!(key.kind(), Kind::Number { .. } | Kind::Count(..)),
            other => other != Self::Kind,
        }
    }

    pub fn is_diametral_pitch(self) -> bool {
        matches!(self, Self::Key(Key::DiametralPitch) | Self::Stated(Stated::TransverseDiametralPitch))
    }

    /// Whether it tells the size of the teeth.
    pub fn is_pitch(self) -> bool {
        self.is_diametral_pitch() || matches!(self, Self::Key(Key::Module) | Self::Stated(Stated::TransverseModule))
    }

    /// The same thing in the transverse plane.
    pub fn transverse(self) -> Option<Self> {
        use Stated::*;
        Some(Self::Stated(match self {
            Self::Key(Key::Module) | Self::Stated(TransverseModule) => TransverseModule,
            Self::Key(Key::DiametralPitch) | Self::Stated(TransverseDiametralPitch) => TransverseDiametralPitch,
            Self::Key(Key::PressureAngle) | Self::Stated(TransversePressureAngle) => TransversePressureAngle,
            Self::Stated(CircularPitch | TransverseCircularPitch) => TransverseCircularPitch,
            Self::Stated(either @ (BasePitch | ContactRatio)) => either,
            _ => return None,
        }))
    }

    /// The same thing of the mate.
    pub fn of_mate(self) -> Option<Self> {
        let Self::Key(key) = self else { return None };
        Some(Self::Key(match key {
            Key::Teeth | Key::MateTeeth => Key::MateTeeth,
            Key::ProfileShift | Key::MateProfileShift => Key::MateProfileShift,
            Key::TipDiameter | Key::MateTipDiameter => Key::MateTipDiameter,
            _ => return None,
        }))
    }
}
