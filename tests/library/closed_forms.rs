//! The standards' closed forms for a symmetric rack-cut tooth, as the test of the section finder.
//! Lengths are in modules, and the symbols are the standards' own.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, PI};

use proptest::prelude::*;
use toothform::{Gear, Method};

use crate::support::*;

#[derive(Clone, Copy, Debug)]
struct Pair {
    z: [f64; 2],
    x: [f64; 2],
    alpha: f64,
    beta: f64,
    h: f64,
    rho: f64,
    b: f64,
    thinning: f64,
}

fn inv(angle: f64) -> f64 {
    angle.tan() - angle
}

fn bisect(f: impl Fn(f64) -> f64, mut negative: f64, mut positive: f64) -> f64 {
    for _ in 0..100 {
        let middle = negative.midpoint(positive);
        if f(middle) < 0.0 { negative = middle } else { positive = middle }
    }
    negative
}

/// What the standards call the gear pair's data.
struct Mesh {
    r: [f64; 2],
    rb: [f64; 2],
    ra: [f64; 2],
    alpha_w: f64,
    beta_b: f64,
    a: f64,
    /// Between the tip circles, and between the ends of the involutes.
    eps_a: f64,
    eps_true: f64,
    /// Where contact ends on gear 1.
    r_na: f64,
    eps_b: f64,
    xe: f64,
    e: f64,
    g: f64,
}

impl Pair {
    fn gear(&self) -> Option<Gear> {
        let Self { z: [z, z2], x: [x, x2], h, rho, b, thinning, .. } = *self;
        let (alpha, beta) = (self.alpha.to_degrees(), self.beta.to_degrees());
        let rack = format!(
            "module=1, pressure_angle={alpha}, helix_angle={beta}, dedendum={h}, \
             fillet_radius={rho}, tooth_thinning={thinning}"
        );
        try_gear(&format!(
            "{rack}, teeth={z}, profile_shift={x}, mate_teeth={z2}, \
            mate_profile_shift={x2}, face_width={b}, tangential_force=1"
        ))
        .ok()
    }

    /// The roll length at the root form circle. With undercut, the fillet's crossing is sought.
    fn form_roll(&self, z: f64, x: f64) -> f64 {
        let Self { alpha, beta, h, rho, .. } = *self;
        let (alpha_t, r) = ((alpha.tan() / beta.cos()).atan(), z / (2.0 * beta.cos()));
        let (rb, roll) = (r * alpha_t.cos(), r * alpha_t.sin() - (h - x - rho * (1.0 - alpha.sin())) / alpha_t.sin());
        let fillet = |psi: f64| {
            let u = (FRAC_PI_4 + (h - rho) * alpha.tan() + rho / alpha.cos() - rho * psi.sin()) / beta.cos();
            let v = x - h + rho - rho * psi.cos();
            let w = v * psi.tan() * beta.cos();
            (w.hypot(r + v), (u - w) / r + w.atan2(r + v))
        };
        let outside_involute = |psi: f64| {
            let (radius, angle) = fillet(psi);
            let on_flank = (FRAC_PI_2 + 2.0 * x * alpha.tan()) / z + inv(alpha_t) - inv((rb / radius).acos());
            if radius < rb { -1.0 } else { angle - on_flank }
        };
        let crossing = fillet(bisect(outside_involute, 0.0, FRAC_PI_2 - alpha)).0;
        if roll >= 0.0 { roll } else { (crossing * crossing - rb * rb).max(0.0).sqrt() }
    }

    fn mesh(&self) -> Mesh {
        let Self { z, x, alpha, beta, h, rho, .. } = *self;
        let alpha_t = (alpha.tan() / beta.cos()).atan();
        let r = z.map(|z| z / (2.0 * beta.cos()));
        let (rb, ra) = (r.map(|r| r * alpha_t.cos()), [0, 1].map(|i| r[i] + 1.0 + x[i]));
        let alpha_w =
            bisect(|angle| inv(angle) - inv(alpha_t) - 2.0 * alpha.tan() * (x[0] + x[1]) / (z[0] + z[1]), 0.0, 1.5);
        let a = (rb[0] + rb[1]) / alpha_w.cos();
        let path = (ra[0].powi(2) - rb[0].powi(2)).sqrt() + (ra[1].powi(2) - rb[1].powi(2)).sqrt() - a * alpha_w.sin();
        let xe = x[0] - self.thinning / (2.0 * alpha.tan());
        let e = FRAC_PI_4 - h * alpha.tan() - rho * (1.0 - alpha.sin()) / alpha.cos();
        let (eps_a, eps_b) = (path * z[0] / (2.0 * PI * rb[0]), self.b * beta.sin() / PI);
        let (line, tip_roll) = (a * alpha_w.sin(), [0, 1].map(|i| (ra[i].powi(2) - rb[i].powi(2)).sqrt()));
        let first = (line - tip_roll[1]).max(self.form_roll(z[0], xe));
        let last = tip_roll[0].min(line - self.form_roll(z[1], x[1]));
        let (eps_true, r_na) = (eps_a * (last - first) / path, rb[0].hypot(last));
        Mesh {
            eps_true,
            r_na,
            r,
            rb,
            ra,
            alpha_w,
            beta_b: (beta.sin() * alpha.cos()).asin(),
            a,
            eps_a,
            eps_b,
            xe,
            e,
            g: rho - h + xe,
        }
    }

    /// sFn, hFe, ρF, YF without fε, and YS.
    fn iso(&self) -> [f64; 5] {
        let (Self { alpha, rho, .. }, m @ Mesh { g, .. }) = (*self, self.mesh());
        let zn = self.z[0] / (m.beta_b.cos().powi(2) * self.beta.cos());
        let h = 2.0 / zn * (FRAC_PI_2 - m.e) - FRAC_PI_3;
        let theta = (0..200).fold(PI / 6.0, |theta: f64, _| 2.0 * g / zn * theta.tan() - h);
        let s = zn * (FRAC_PI_3 - theta).sin() + 3f64.sqrt() * (g / theta.cos() - rho);
        let radius = rho + 2.0 * g * g / (theta.cos() * (zn * theta.cos().powi(2) - 2.0 * g));
        let (dbn, dan, eps_n) = (zn * alpha.cos(), zn + 2.0 * (m.r_na - m.r[0]), m.eps_true / m.beta_b.cos().powi(2));
        let den = 2.0 * ((dan * dan - dbn * dbn).sqrt() / 2.0 - PI * alpha.cos() * (eps_n - 1.0)).hypot(dbn / 2.0);
        let alpha_en = (dbn / den).acos();
        let gamma = (FRAC_PI_2 + 2.0 * m.xe * alpha.tan()) / zn + inv(alpha) - inv(alpha_en);
        let load = alpha_en - gamma;
        let lever = ((gamma.cos() - gamma.sin() * load.tan()) * den - zn * (FRAC_PI_3 - theta).cos() - g / theta.cos()
            + rho)
            / 2.0;
        let ys = (1.2 + 0.13 * s / lever) * (s / (2.0 * radius)).powf(1.0 / (1.21 + 2.3 * lever / s));
        [s, lever, radius, 6.0 * lever * load.cos() / (s * s * alpha.cos()), ys]
    }

    /// J, by the rules for an overlap ratio over 1 if one is given.
    fn agma(&self, overlap: Option<f64>) -> f64 {
        let (Self { alpha, beta, rho, .. }, m @ Mesh { g, .. }) = (*self, self.mesh());
        let rn = self.z.map(|z| z / beta.cos().powi(3) / 2.0);
        let rnb = rn.map(|rn| rn * alpha.cos());
        let tip_roll = [0, 1].map(|i| ((rn[i] + m.ra[i] - m.r[i]).powi(2) - rnb[i].powi(2)).sqrt());
        let (phi_nr, pn) = ((m.beta_b.cos() * m.alpha_w.sin()).asin(), PI * alpha.cos());
        let (roll, mn, ch, k_psi, c_psi) = if let Some(mf) = overlap {
            let (nr, na) = (m.eps_a.fract(), mf.fract());
            let c = if na <= 1.0 - nr { na * nr } else { (1.0 - na) * (1.0 - nr) };
            let w = (beta.tan() * alpha.sin()).atan().to_degrees() / 100.0;
            let psi_r = (m.beta_b.tan() / m.alpha_w.cos()).atan();
            (
                tip_roll[0],
                m.beta_b.cos() / (m.eps_a - c / mf),
                1.0 / (1.0 - (w * (1.0 - w)).sqrt()),
                psi_r.cos() * beta.cos(),
                1.0,
            )
        } else {
            let (p, c6) = (usize::from(self.z[1] < self.z[0]), m.a * m.alpha_w.sin());
            let pb = 2.0 * PI * m.rb[0] / self.z[0];
            let low = (m.ra[p].powi(2) - m.rb[p].powi(2)).sqrt() - pb;
            let mean = (((m.ra[p] + m.a - m.ra[1 - p]) / 2.0).powi(2) - m.rb[p].powi(2)).sqrt();
            let c_psi = (1.0 - m.eps_b * (1.0 - mean * (c6 - mean) * m.eps_a * pb / (low * (c6 - low) * pn))).sqrt();
            (
                (rnb[0] + rnb[1]) * phi_nr.tan() - tip_roll[1] + pn,
                1.0,
                1.0,
                1.0,
                if beta == 0.0 {
                    1.0
                } else if low > 0.0 {
                    c_psi
                } else {
                    f64::NAN
                },
            )
        };
        let phi_l = roll / rnb[0] - inv(alpha) - (FRAC_PI_2 + 2.0 * m.xe * alpha.tan()) / (2.0 * rn[0]);
        let point = |u: f64| {
            let (theta, k) = ((FRAC_PI_2 - m.e - g / u.tan()) / rn[0], g / u.sin() - rho);
            (
                rn[0] * theta.sin() + k * (u - theta).cos(),
                rnb[0] / phi_l.cos() - rn[0] * theta.cos() - k * (u - theta).sin(),
                u - theta,
            )
        };
        let misfit = |u: f64| 2.0 * point(u).1 * point(u).2.tan() - point(u).0;
        // The fillet ends at u = α, and the section stays on it.
        let below =
            (0..=200).map(|i| FRAC_PI_2 + (alpha - FRAC_PI_2) * f64::from(i) / 200.0).find(|&u| misfit(u) < 0.0);
        let (half, hf, _) = point(below.map_or(alpha, |below| bisect(misfit, below, FRAC_PI_2)));
        let (sf, rho_f) = (2.0 * half, rho + g * g / (rn[0] - g));
        let kf =
            0.331 - 0.436 * alpha + (sf / rho_f).powf(0.324 - 0.492 * alpha) * (sf / hf).powf(0.261 + 0.545 * alpha);
        k_psi / (phi_l.cos() / phi_nr.cos() * (6.0 * hf / (sf * sf * ch) - phi_l.tan() / sf)) * c_psi / (kf * mn)
    }
}

prop_compose! {
    fn pairs()(
        z in [12u32..160, 12..160], x in [-0.3..0.7, -0.3..0.7],
        alpha in 15.0..26.0f64, beta in prop_oneof![Just(0.0), 3.0..35.0f64],
        h in 1.15..1.3, rho in 0.05..0.26, b in 3.0..20.0, thinning in 0.0..0.1,
    ) -> Pair {
        Pair { z: z.map(f64::from), x, alpha: alpha.to_radians(), beta: beta.to_radians(), h, rho, b, thinning }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn iso_and_din_agree_with_their_closed_forms(pair in pairs()) {
        let gear = pair.gear().ok_or(TestCaseError::reject("no such pair"))?;
        let (mesh, closed @ [.., yf, ys]) = (pair.mesh(), pair.iso());
        assert_near(number(&gear, "pair.contact_ratio"), mesh.eps_true, 1e-6);
        prop_assume!(mesh.eps_true >= 1.0);
        let names = ["thickness", "height", "curvature_radius", "form_factor", "correction_factor"];
        for (name, value) in names.into_iter().zip(closed) {
            assert_near(number(&gear, &format!("methods.din_3990.{name}")), value, 1e-6);
        }
        let (e, capped, eps_n) = (mesh.eps_b.min(1.0), pair.beta.min(PI / 6.0), mesh.eps_true / mesh.beta_b.cos().powi(2));
        let din = yf * ys * (1.0 - e * capped / (2.0 * FRAC_PI_3)) / pair.b;
        let f_eps = match (e, eps_n < 2.0) {
            (0.0, low) => if low { 1.0 } else { 0.7 },
            (1.0, _) => eps_n.powf(-0.5),
            (_, true) => (1.0 - e + e / eps_n).sqrt(),
            (_, false) => ((1.0 - e) / 2.0 + e / eps_n).sqrt(),
        };
        assert_near(number(&gear, "methods.din_3990.stress") / din, 1.0, 1e-6);
        assert_near(number(&gear, "methods.iso_6336.stress") / (din * f_eps / capped.cos().powi(3)), 1.0, 1e-6);
    }

    #[test]
    fn agma_agrees_with_its_closed_form(pair in pairs()) {
        let gear = pair.gear().ok_or(TestCaseError::reject("no such pair"))?;
        let mesh = pair.mesh();
        if mesh.eps_b <= 1.0 && pair.agma(None).is_nan() {
            prop_assert!(gear.report().left_out.contains_key(&Method::Agma908));
            return Ok(());
        }
        let j = match mesh.eps_b {
            0.0 => pair.agma(None),
            ..=1.0 => pair.agma(None).min(pair.agma(Some(1.0))),
            overlap => pair.agma(Some(overlap)),
        };
        assert_near(number(&gear, "methods.agma_908.geometry_factor"), j, 1e-6);
        let working_force = mesh.r[0] / (mesh.rb[0] / mesh.alpha_w.cos());
        assert_near(number(&gear, "methods.agma_908.stress") * pair.b * j / (working_force * pair.beta.cos()), 1.0, 1e-6);
    }
}
