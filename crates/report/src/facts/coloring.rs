//! Facts about any coloring, wherever it comes from.

use super::{Facts, Value};
use crate::clusters::color_table_with;
use crate::slack::Slack;
use crate::{Agreement, Cluster, Recount, active_colors, clusters, satisfied_share, short};
use minecc::{Decimal, Hypergraph, Limit};

impl Facts {
    /// Adds how much a coloring of this `cost` satisfies, and for how many nodes and colors.
    /// `by_color` need only have its [edges counted](crate::edges_by_color).
    pub fn add_support(&mut self, recount: &Recount, by_color: &[Cluster], cost: Decimal) {
        let total = recount.hypergraph().total_weight();
        let share = satisfied_share(cost, total);
        self.line("satisfied", format!("{:.2}% of the weight {}", 100.0 * share, short(total)));
        self.key("satisfied_share", share);

        let nodes = recount.hypergraph().node_count();
        let unsupported = recount.unsupported_nodes();
        self.line(
            "no evidence",
            format!("{unsupported} of {nodes} nodes are in no satisfied edge"),
        );
        self.key("unsupported_nodes", unsupported);
        self.key("active_colors", active_colors(by_color));
    }

    /// Adds how well a coloring agrees with known labels.
    pub fn add_agreement(&mut self, recount: &Recount, agreement: Agreement) {
        let Agreement { nodes, accuracy, adjusted_rand_index: index, .. } = agreement;
        self.line(
            "accuracy",
            format!("{accuracy:.4} on {nodes} labelled nodes; adjusted Rand index {index:.4}"),
        );
        self.key("labelled_nodes", nodes);
        self.key("accuracy", accuracy);
        self.key("adjusted_rand_index", index);
        let of_any_color = agreement.accuracy_of_any_color;
        self.key("accuracy_of_any_color", of_any_color);
        if recount.has_shared_nodes() {
            self.line(
                "any color",
                format!("{of_any_color:.4} have their label among their colors"),
            );
        }
    }

    /// Adds the table by color.
    pub fn add_clusters(&mut self, recount: &Recount) {
        self.add_clusters_under(recount, None);
    }

    /// As [`Self::add_clusters`]. Under a `limit`, it says what each color loses and which are at it.
    pub fn add_clusters_under(&mut self, recount: &Recount, limit: Option<Limit>) {
        let hypergraph = recount.hypergraph();
        let slack = Slack::under(recount, limit);
        let clusters = clusters(recount);
        let rows =
            clusters.iter().map(|cluster| Self::of_cluster(hypergraph, cluster, slack.as_ref()));
        self.key("by_color", rows.collect::<Value>());
        self.table(color_table_with(hypergraph, &clusters, slack.as_ref()));
    }

    fn of_cluster(hypergraph: &Hypergraph, cluster: &Cluster, slack: Option<&Slack>) -> Self {
        let mut facts = Self::default();
        facts.key("color", hypergraph.color_name(cluster.color));
        facts.key("nodes", cluster.nodes);
        facts.key("unsupported_nodes", cluster.unsupported_nodes);
        facts.key("edges", cluster.edges);
        facts.key("satisfied_edges", cluster.satisfied_edges);
        facts.key("satisfied_share", cluster.satisfied_share());
        if let Some(slack) = slack {
            facts.key("lost_weight", slack.lost_weight(cluster.color));
            facts.key("at_limit", slack.is_at_limit(cluster.color));
        }
        facts
    }
}
