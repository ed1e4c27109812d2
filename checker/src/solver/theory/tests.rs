use crate::Sentence;
use crate::solver::base::Literal;
use crate::solver::driver::with_oracle;
use crate::solver::options::Options;

#[test]
fn a_completion_has_at_most_k_members() {
    let sentence: Sentence = "∃x,a,b (a ∈ x ∧ b ∈ x ∧ a ≠ b)".parse().unwrap();
    for k in 0..4 {
        let statement = sentence.statement(k);
        let claim = Literal::of(&statement.sentence, true);
        let (report, poll) = (&mut drop, &mut |_| Ok(()));
        let holds = with_oracle(
            &statement,
            &Options::DEFAULT,
            report,
            poll,
            |oracle, _, _| oracle.holds(&claim, &[]),
        );
        assert_eq!(holds.unwrap(), k >= 2);
    }
}
