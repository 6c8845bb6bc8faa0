//! The readers, from bytes to SI.

use crate::*;
use proptest::prelude::*;
use shearline_formats::read_tdem;
use shearline_testkit::{assert_near, seeded};

const USF: &str = "//USF: Universal Sounding Format\r\n//DUMMY: none\r\n//END\r\n/ARRAY: COINCIDENT LOOP TEM\r\n\
    /SOUNDING_NAME: A\r\n/LOOP_SIZE: 100, 50\r\n/LENGTH_UNITS: FT\r\n/VOLTAGE_UNITS: V/M2\r\n/LOCATION: 0, 0, 100\r\n\
    /SWEEP_NUMBER: 1\r\n/CURRENT: 2\r\n/RAMP_TIME: 1e-5\r\n/TIME_DELAY: 1e-6\r\n/END\r\nINDEX, TIME VOLTAGE\r\n\
    1, 1e-4, 4e-6\r\n2, 2e-4, none\r\n/END\r\n\
    /SWEEP_NUMBER: 2\r\n/CURRENT: 4\r\n/RAMP_TIME: 1e-5\r\n/TIME_DELAY: 1e-6\r\n/END\r\nTIME, VOLTAGE\r\n1e-4, 16e-6\r\n/END\r\n\
    /SWEEP_NUMBER: 3\r\n/SWEEP_IS_NOISE: 1\r\n/END\r\nTIME, VOLTAGE\r\n1e-4, 9\r\n/END\r\n\
    /ARRAY: CENTRAL LOOP TEM\r\n/LOOP_SIZE: 40\r\n/COIL_LOCATION: 0, 0\r\n/END\r\nTIME, VOLTAGE, ERROR_BAR\r\n1e-4, -5e-7, 3\r\n/END\r\n";
const TEM_FAST: &str = "TEM-FAST 48 Date: today\nPlace: here\n#Set\t B7 \nTime-Range\t5\tStacks\t4\t deff= 3 us \t I=1.0 A\n\
    T-LOOP (m)\t 20.000\t R-LOOP (m)\t 20.000\tTURN=\t 1\nLocation:x=\t+1.0\t y=\t+2.0\t z=\t+30.0\n\
    Channel\tTime\tE/I[V/A]\tErr[V/A]\tRes[Ohm-m]\n 1\t 4.06\t0.000e+000\t0.000e+000\t99999.99\n 2\t 50.0\t8.000e-003\t4.000e-005\t 25.0\n";
const AVG: &str = "\\ TEMAVG\n$ TEM: Array=In Loop (Central Loop)\n$ TEM: TXramp= 100 us\n$ TEM: TXdx= 200 m\n$ TEM: TXdy= 200 m\n\
    $ TEM: RXarea= 10000 m^2\nskp Tx Station Freq Cmp Amps Win Time Magnitude %Mag\n\\---\n\
    2 1. 40. 16 Hz 10 1 .25 5.0e+3 2.0\n1 1. 40. 16 Hz 10 2 .5 1.0e+3 2.0\n2 1. 40. 16 Hx 10 1 .25 7 0\n2 1. 60. 16 Hz 10 1 .25 * 0\n";
const TABLE: &str =
    "Sounding;Time (ms);dB/dt (nV/Am²);Error (%);Loop radius (m);Ramp (µs)\nP1;0,25;1200,5;2;30;8\nP2;0,25;900;2;;\n";
const HORIZONS: &str = "Horizon,Station,Depth (ft)\nClay,A,100\nclay.,C,9\n,B7,50\n";
const LOG: &str = "depth_m,resistivity_ohm_m,clay (%)\n2,30,\n1,-999.25,40\n";
const LAS: &str =
    "~V\nVERS. 2.0:\n~C\nDEPT.FT :\nGR.API :\nRT.OHMM :\nVCL.V/V :\n~A\n10 80 25 0.5\n20 80 -999.25 0.25\n";

fn read(name: &str, text: &str) -> Result<Option<Import>, String> {
    read_tdem(name, text.as_bytes(), &mut Vec::new()).map_err(|cause| cause.to_string())
}

fn loaded(files: &[(&str, &str)]) -> Survey {
    let mut survey = Survey::default();
    files.iter().for_each(|(name, text)| survey.import(name, read(name, text).unwrap().unwrap()).unwrap());
    survey
}

#[track_caller]
fn assert_gate(station: &Station, index: usize, [time, voltage, error, ramp]: [f64; 4]) {
    let gate = station.decay().unwrap().gates[index];
    assert_near(gate.time.0, time, 1e-12);
    assert_near(gate.voltage / voltage, 1.0, 1e-12);
    assert_near(gate.error.unwrap() / error, 1.0, 1e-12);
    assert_near(gate.waveform.ramp.0, ramp, 1e-12);
}

#[test]
fn usf_sweeps_are_scaled_and_stacked() {
    let stations = loaded(&[("line.usf", USF)]).stations;
    assert_eq!(stations.iter().map(Station::name).collect::<Vec<_>>(), ["A", "line 2"]);
    assert_gate(&stations[0], 0, [1.01e-4, 3e-6, 1e-6, 1e-5]);
    assert_eq!((stations[0].setup.receiver, stations[0].elevation), (Receiver::Coincident, Some(Metres(30.48))));
    assert_near(stations[0].setup.shape.unwrap().area(), 30.48 * 15.24, 1e-9);
    assert_gate(&stations[1], 0, [1e-4, 5e-7, 1.5e-8, 0.0]);
    assert!(stations[1].sounding.assumptions.iter().any(|text| text.contains("sign was reversed")));
}

#[test]
fn tem_fast_zonge_and_tables_are_brought_to_si() {
    let stations = loaded(&[("b.tem", TEM_FAST), ("z.avg", AVG), ("p.csv", TABLE), ("again.tem", TEM_FAST)]).stations;
    assert_eq!(stations.iter().map(Station::name).collect::<Vec<_>>(), ["B7", "40", "60", "P1", "P2"]);
    assert_gate(&stations[0], 1, [5e-5, 2e-5, 1e-7, 3e-6]);
    assert_gate(&stations[1], 0, [2.5e-4, 5e-7, 1e-8, 1e-4]);
    assert_eq!(stations[1].decay().unwrap().gates[1].mask, Some(Mask::Instrument));
    assert_gate(&stations[3], 0, [2.5e-4, 1.2005e-6, 2.401e-8, 8e-6]);
    assert_eq!(stations[4].decay(), Err(Error::Missing("the loop's size".to_owned())));
}

#[test]
fn horizons_and_logs_join_their_soundings() {
    let survey = loaded(&[("b.tem", TEM_FAST), ("h.csv", HORIZONS), ("BH1_log.csv", LOG), ("BH2.las", LAS)]);
    assert_eq!(survey.horizon_depths(0), Ok(vec![Some(Metres(15.24))]));
    let logs = |hole: &Borehole| (hole.name.clone(), hole.resistivity.clone(), hole.clay[0]);
    assert_eq!(logs(&survey.boreholes[0]), ("BH1".to_owned(), vec![(Metres(2.0), 30.0)], (Metres(1.0), 40.0)));
    assert_eq!(logs(&survey.boreholes[1]), ("BH2".to_owned(), vec![(Metres(3.048), 25.0)], (Metres(3.048), 50.0)));
}

#[test]
fn seismic_files_are_left_to_their_own_readers() {
    for text in [
        "time,voltage\n0,1\n0.001,2\n0.002,3\n",
        "depth,time\n1,0.01\n",
        "top,base,description\n0,2,sand\n",
        "\0\x01\x02",
    ] {
        assert_eq!(read("other.csv", text), Ok(None));
    }
}

#[test]
fn what_cannot_be_modelled_is_refused_with_its_line() {
    let refusal = |text: String| read("file", &text).unwrap_err();
    assert!(refusal(USF.replace("COIL_LOCATION: 0", "COIL_LOCATION: 30")).contains("30.0 m from the loop's centre"));
    assert!(refusal(USF.replace("V/M2", "OHM-M")).starts_with("line 8: found the unit"));
    assert!(refusal(AVG.replace("In Loop (Central Loop)", "Slingram")).starts_with("line 2: found the array"));
    assert!(refusal(TEM_FAST.replace("8.000e-003", "8.OOOe-003")).starts_with("line 9"));
    assert!(refusal(TABLE.replace("nV/Am²", "ppm")).contains("unknown unit"));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn damaged_files_are_read_or_refused(
        sample in prop::sample::select(vec![USF, TEM_FAST, AVG, TABLE, HORIZONS, LOG, LAS]),
        edits in prop::collection::vec((
            any::<prop::sample::Index>(),
            0..12_usize,
            prop::sample::select(vec!["", "\n", "/", ":", ",", " ", "0", "-", "1e308", "1e-320", "NaN", "inf", "é", "\u{1A}"]),
        ), 1..5),
    ) {
        let mut bytes = sample.as_bytes().to_vec();
        for (at, length, insert) in edits {
            let start = at.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), insert.bytes());
        }
        if let Ok(Some(import)) = read_tdem("file", &bytes, &mut Vec::new()) {
            let mut survey = loaded(&[("b.tem", TEM_FAST)]);
            survey.import("file", import).unwrap();
            (0..survey.stations.len()).for_each(|station| drop(survey.problem(station)));
            let stored = serde_json::to_string(&survey).unwrap();
            prop_assert_eq!(serde_json::from_str::<Survey>(&stored).unwrap(), survey);
        }
    }
}
