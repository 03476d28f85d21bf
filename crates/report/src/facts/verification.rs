//! Facts that a check of a coloring, its certificate and its proof gives.

use super::Facts;
use crate::objective::Objective;
use crate::{Quality, Recount, short};
use minecc::{Decimal, Limit};
use minecc_check::{ProofError, Rules, Verdict};
use std::path::Path;

/// What the checker made of the files that bound a cost. Start from [`Evidence::default`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// What the certificate shows, if there is one.
    pub certificate: Option<Verdict>,
    /// The proof's bound or why it is refused, if there is a proof.
    proof: Option<Result<Decimal, String>>,
}

impl Evidence {
    /// Keeps what the checker made of the proof in this file.
    pub fn set_proof(&mut self, path: &Path, proved: Result<Decimal, ProofError>) {
        let locate =
            |fault: ProofError| format!("{}:{}: {}", path.display(), fault.line, fault.cause);
        self.proof = Some(proved.map_err(locate));
    }

    fn best_bound(&self) -> Option<Decimal> {
        let certified = match self.certificate {
            Some(Verdict::Proves { bound, .. }) => Some(bound),
            _ => None,
        };
        certified.max(self.proof.clone().and_then(Result::ok))
    }
}

impl Facts {
    /// Holds a coloring to its `rules`, and adds its cost and what the `evidence` proves. Returns a
    /// sentence for each check that failed, in which the coloring has this `name`.
    pub fn add_verification(
        &mut self,
        name: &str,
        recount: &Recount,
        rules: &Rules,
        evidence: &Evidence,
    ) -> Vec<String> {
        let breach = rules.check(recount).err();
        self.add_model(rules.model(), rules.budget_used(recount));
        self.add_limit_and_bound(recount, rules, evidence.best_bound(), breach.is_none());
        let mut faults = Vec::new();
        faults.extend(evidence.certificate.as_ref().and_then(|it| self.add_certificate(it)));
        faults.extend(evidence.proof.as_ref().and_then(|it| self.add_proof(it)));
        if let Some(breach) = breach {
            self.line("coloring", "INVALID");
            faults.push(format!("{name}: {breach}"));
        }
        self.key("valid", faults.is_empty());
        faults
    }

    /// Under fairness, the `bound` is one on the worst loss.
    fn add_limit_and_bound(
        &mut self,
        recount: &Recount,
        rules: &Rules,
        bound: Option<Decimal>,
        is_feasible: bool,
    ) {
        let used = rules.limit_used(recount);
        if let Some((limit, used)) = rules.limit().zip(used) {
            self.add_limit_used(recount, limit, used);
        }
        let cost = recount.cost();
        let Some((fairness, worst)) = rules.limit().and_then(Limit::fairness).zip(used) else {
            return self.add_bound(cost, bound, is_feasible);
        };
        let objective = Objective::WorstLoss(fairness);
        let cost_bound = bound.map(|bound| fairness.cost_bound(recount.hypergraph(), bound));
        if let Some((bound, cost_bound)) = bound.zip(cost_bound).filter(|_| is_feasible) {
            let worst = Quality::new(worst.amount, bound);
            return self.add_worst_loss(objective, worst, Quality::new(cost, cost_bound));
        }
        self.line(objective.name(), objective.show(worst.amount));
        self.key("worst_loss", worst.amount);
        if let Some(bound) = bound {
            self.key("worst_loss_bound", bound);
        }
        self.add_bound(cost, cost_bound, is_feasible);
    }

    /// A bound says nothing of a coloring that breaks the rules, so then there is no gap.
    fn add_bound(&mut self, cost: Decimal, bound: Option<Decimal>, is_feasible: bool) {
        if let Some(bound) = bound.filter(|_| is_feasible) {
            return self.add_quality(Quality::new(cost, bound));
        }
        self.line("cost", short(cost));
        self.key("cost", cost);
        if let Some(bound) = bound {
            self.key("lower_bound", bound);
        }
    }

    /// Returns the fault, if there is one.
    fn add_certificate(&mut self, verdict: &Verdict) -> Option<String> {
        match verdict {
            &Verdict::Proves { bound, unrounded, .. } => {
                self.line("certificate", "valid");
                self.key("certified_bound", bound);
                self.key("unrounded_bound", unrounded);
                None
            }
            Verdict::Invalid(cause) => {
                self.line("certificate", "INVALID");
                Some(format!("the certificate is invalid: {cause}"))
            }
            other => Some(format!("the certificate proves no bound: {other:?}")),
        }
    }

    /// Returns the fault, if there is one.
    fn add_proof(&mut self, proved: &Result<Decimal, String>) -> Option<String> {
        match proved {
            &Ok(bound) => {
                self.line("proof", "valid");
                self.key("proved_bound", bound);
                None
            }
            Err(cause) => {
                self.line("proof", "REFUSED");
                Some(format!("the proof is refused: {cause}"))
            }
        }
    }
}
