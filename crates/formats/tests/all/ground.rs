use crate::samples::LAS;
use shearline_formats::{LithologyRow, Quantity, read_depth_logs, read_lithology, read_spt};
use shearline_signal::Metres;
use shearline_signal::display::Units;
use shearline_testkit::assert_near;

#[test]
fn lithology_is_read_with_or_without_headings_and_tops() {
    let unit =
        |top, bottom, text: &str| LithologyRow { top: Metres(top), bottom: Metres(bottom), description: text.into() };
    let expected = vec![unit(0.0, 2.5, "Fill, loose"), unit(2.5, 8.0, "Clay")];
    for text in [
        "From (m);To (m);Description\n0;2,5;Fill, loose\n2,5;8;Clay",
        "0\t2.5\tFill, loose\n2.5\t8\tClay",
        "Soil,Base\n\"Fill, loose\",2.5\nClay,8",
    ] {
        assert_eq!(read_lithology(text.as_bytes(), Units::Metres).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn upside_down_units_and_several_holes_are_refused() {
    let refusal = |text: &str| read_lithology(text.as_bytes(), Units::Metres).unwrap_err().to_string();
    assert!(refusal("top,base,soil\n5,2,clay").contains("line 2, column \"base\""));
    assert!(refusal("hole,top,base,soil\nA,0,2,clay\nB,0,3,sand").contains("one hole only"));
}

#[test]
fn spt_takes_refusals_and_the_unit_that_is_stated() {
    let tests = read_spt(b"Depth,SPT N\n10,12\n20,50/75mm\n25,\n30,>50\n40,WOH", Units::Feet).unwrap();
    assert_eq!(tests.iter().map(|test| test.n).collect::<Vec<_>>(), [12.0, 50.0, 50.0, 0.0]);
    assert_near(tests[0].depth.0, 3.048, 1e-12);
    assert_eq!(read_spt(b"Depth (m),N\n10,12", Units::Feet).unwrap()[0].depth, Metres(10.0));
    for increments in ["3/4/5", "3/4"] {
        assert!(read_spt(format!("Depth,N\n10,{increments}").as_bytes(), Units::Metres).is_err());
    }
}

#[test]
fn las_and_tables_give_the_same_curves() {
    let wrapped = LAS.replace("NO :", "YES :").replace("0.0 ", "0.0\n");
    let table = "Depth (ft),GR,RHOB (g/cc),Note\n20,55.5,-999.25,wet\n10,45,1.85,dry";
    for text in [LAS, &wrapped, table] {
        let [gamma, density] = &read_depth_logs(text.as_bytes(), Units::Metres).unwrap()[..] else { panic!("{text}") };
        assert_eq!(
            (gamma.name.as_str(), &gamma.points[..]),
            ("GR", &[(Metres(3.048), 45.0), (Metres(6.096), 55.5)][..])
        );
        assert_eq!((density.points.len(), density.si_factor(Quantity::Density)), (1, Some(1000.0)));
    }
}

#[test]
fn las_with_mostly_short_lines_or_no_depth_unit_is_refused() {
    let refusal = |text: String| read_depth_logs(text.as_bytes(), Units::Metres).unwrap_err().to_string();
    assert!(refusal(LAS.replace(" 55.5", "")).contains("line 12 has 2 cells"));
    assert!(refusal(LAS.replace("DEPT.FT", "TIME.S")).contains("expected M or FT"));
}

#[test]
fn dates_and_words_in_las_cost_only_their_curves_and_a_bad_reading_only_itself() {
    let las = "~V\nVERS. 2.0 :\n~C\nDEPT.M :\nDATE. :\nROCK. :\nGR.API :\n~A\n1 2024-05-01 10:15:00 \"silty clay\" 40\n\
        2 01/05/2024 sand ****\n3 01-May-24 sand 60\n4 01-May-24 sand 70\n5 01-May-24";
    let [gamma] = &read_depth_logs(las.as_bytes(), Units::Metres).unwrap()[..] else { panic!() };
    assert_eq!(gamma.points, [(Metres(1.0), 40.0), (Metres(3.0), 60.0), (Metres(4.0), 70.0)]);
    assert_eq!(gamma.bad_lines, [10, 13]);
    let [gamma] =
        &read_depth_logs(b"Depth,Date,GR\n1,2024-05-01,40\n2,2024-05-01,x\n3,7,60", Units::Metres).unwrap()[..]
    else {
        panic!()
    };
    assert!(gamma.points.len() == 2 && gamma.warning().unwrap().to_string().contains("line 3"));
}
