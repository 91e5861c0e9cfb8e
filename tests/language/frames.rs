//! The driver's stack frames grow neither with the alternatives, nor with the tokens, nor with the
//! types, even unoptimised.

struct Big<const KIND: usize>([u8; 1024]);

fn big<const KIND: usize>(byte: u8) -> Big<KIND> {
    Big([byte; 1024])
}

macro_rules! many {
    ($($rule:ident $token:ident $word:literal $nth:literal)*) => {
        lr_runtime::grammar! {
            parser Many;
            tokens { $($token: Big<0> = $word => big($nth);)* }
            pub All: Big<0> {
                "end" => big(0),
                $(first:$rule rest:All => big(first.0[0] + rest.0[0]),)*
            }
            $($rule: Big<$nth> { token:$token => big(token.0[0]) })*
        }

        // So many that reductions share their functions.
        lr_runtime::grammar! {
            parser More;
            pub All: Big<0> {
                "end" => big(0),
                $(
                    $word "a" rest:All => big(rest.0[0] + $nth),
                    $word "b" rest:All => big(rest.0[0] + $nth + 1),
                    $word "c" rest:All => big(rest.0[0] + $nth + 2),
                    $word "d" rest:All => big(rest.0[0] + $nth + 3),
                    $word "e" rest:All => big(rest.0[0] + $nth + 4),
                    $word "f" rest:All => big(rest.0[0] + $nth + 5),
                )*
            }
        }
    };
}

many! {
    R1 T1 "k1" 1 R2 T2 "k2" 2 R3 T3 "k3" 3 R4 T4 "k4" 4 R5 T5 "k5" 5 R6 T6 "k6" 6
    R7 T7 "k7" 7 R8 T8 "k8" 8 R9 T9 "k9" 9 R10 T10 "k10" 10 R11 T11 "k11" 11 R12 T12 "k12" 12
    R13 T13 "k13" 13 R14 T14 "k14" 14 R15 T15 "k15" 15 R16 T16 "k16" 16 R17 T17 "k17" 17 R18 T18 "k18" 18
    R19 T19 "k19" 19 R20 T20 "k20" 20 R21 T21 "k21" 21 R22 T22 "k22" 22 R23 T23 "k23" 23 R24 T24 "k24" 24
    R25 T25 "k25" 25 R26 T26 "k26" 26 R27 T27 "k27" 27 R28 T28 "k28" 28 R29 T29 "k29" 29 R30 T30 "k30" 30
    R31 T31 "k31" 31 R32 T32 "k32" 32 R33 T33 "k33" 33 R34 T34 "k34" 34 R35 T35 "k35" 35 R36 T36 "k36" 36
    R37 T37 "k37" 37 R38 T38 "k38" 38 R39 T39 "k39" 39 R40 T40 "k40" 40 R41 T41 "k41" 41 R42 T42 "k42" 42
    R43 T43 "k43" 43 R44 T44 "k44" 44 R45 T45 "k45" 45 R46 T46 "k46" 46 R47 T47 "k47" 47 R48 T48 "k48" 48
    R49 T49 "k49" 49 R50 T50 "k50" 50 R51 T51 "k51" 51 R52 T52 "k52" 52 R53 T53 "k53" 53 R54 T54 "k54" 54
    R55 T55 "k55" 55 R56 T56 "k56" 56 R57 T57 "k57" 57 R58 T58 "k58" 58 R59 T59 "k59" 59 R60 T60 "k60" 60
}

#[test]
fn sixty_rules_over_large_values_fit_a_small_stack() {
    let parse = || {
        let mut pushed = Many::all().push();
        pushed.feed("k1 end").unwrap();
        let repaired = Many::all().parse_recovering("k2 k3").0;
        [Many::all().parse("k7 k60 end").ok(), repaired, pushed.finish().ok()]
            .map(|all| all.unwrap().0[0])
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(parse);
    assert_eq!(thread.unwrap().join().unwrap(), [67, 5, 1]);
}

#[test]
fn hundreds_of_alternatives_fit_a_small_stack_and_each_runs_its_own_action() {
    let parse = || {
        for nth in 1..=60 {
            for (more, letter) in (0..).zip('a'..='f') {
                let value = More::all().parse(&format!("k{nth} {letter} end")).unwrap();
                assert_eq!(value.0[0], nth + more);
            }
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(parse).unwrap().join().unwrap();
}
