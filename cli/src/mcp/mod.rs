//! `sylva mcp`: the questions, over the Model Context Protocol on standard input and output.

mod answer;
mod server;
mod tools;
mod workspace;

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use rmcp::ServiceExt;
use rmcp::service::ServerInitializeError;

use self::server::Server;
use self::workspace::Workspace;
use crate::exit::misuse;
use crate::options::AnalysisFlags;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder or repository, or a saved map or its folder
    #[arg(default_value = ".")]
    input: PathBuf,
    #[command(flatten)]
    analysis: AnalysisFlags,
}

pub(crate) fn run(Args { input, analysis }: Args) -> Result<()> {
    if input.as_os_str() == "-" {
        return Err(misuse("standard input carries the protocol, so INPUT cannot be -"));
    }
    std::fs::metadata(&input)
        .map_err(|cause| anyhow::anyhow!("cannot read {}: {cause}", input.display()))?;
    let workspace = Arc::new(Workspace::new(input, analysis.options()?));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let early = Arc::clone(&workspace);
    // If this fails, the first call tries again and reports the error.
    runtime.spawn_blocking(move || drop(early.map()));
    let served = runtime.block_on(async {
        match Server(Arc::clone(&workspace)).serve(rmcp::transport::stdio()).await {
            Ok(service) => service.waiting().await.map(drop).map_err(Into::into),
            Err(ServerInitializeError::ConnectionClosed(_)) => Ok(()),
            Err(error) => Err(error.into()),
        }
    });
    workspace.monitor.cancel();
    runtime.shutdown_timeout(crate::interrupt::GRACE);
    served
}
