//! The protocol's side of the tools.

use std::sync::Arc;
use std::time::Duration;

use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation,
    ListToolsResult, PaginatedRequestParams, ProgressNotificationParam, ServerCapabilities,
    ServerConfig,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler};

use super::tools;
use super::workspace::Workspace;

const INSTRUCTIONS: &str = "Sylva answers questions about this code base from its code and its \
    git history, and follows your edits. Start with `overview` in a project that you do not know, \
    use `find` to locate code, and `impact` before you change it. Paths start at the project's root.";
const PROGRESS_EVERY: Duration = Duration::from_millis(250);

pub(super) struct Server(pub Arc<Workspace>);

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("sylva", env!("CARGO_PKG_VERSION")))
            .with_instructions(INSTRUCTIONS)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(tools::all().map(|tool| tool.description).collect()))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let name = |tool: &tools::Entry| tool.description.name.clone();
        let Some(tool) = tools::all().find(|tool| name(tool) == request.name) else {
            let names: Vec<_> = tools::all().map(|tool| name(&tool)).collect();
            let hint = sylva_dataset::suggest(&request.name, names.iter().map(AsRef::as_ref));
            let message = format!("there is no tool {:?}; {hint}", request.name);
            return Err(ErrorData::invalid_params(message, None));
        };
        let (workspace, arguments) = (Arc::clone(&self.0), request.arguments.unwrap_or_default());
        let mut work = tokio::task::spawn_blocking(move || (tool.call)(&workspace, arguments));
        let mut ticks = 0.0;
        let outcome = loop {
            if let Ok(outcome) = tokio::time::timeout(PROGRESS_EVERY, &mut work).await {
                break outcome
                    .map_err(|cause| ErrorData::internal_error(cause.to_string(), None))?;
            }
            if context.ct.is_cancelled() {
                break Err(anyhow::anyhow!("the call was canceled"));
            }
            if let Some(token) = context.meta.get_progress_token() {
                // The stages have no common measure, and the protocol wants a number that rises.
                ticks += 1.0;
                let progress = ProgressNotificationParam::new(token, ticks);
                // A client that has gone will not read the answer either.
                drop(context.peer.notify_progress(progress.with_message(self.0.status())).await);
            }
        };
        let failure = |error| CallToolResult::error(vec![ContentBlock::text(format!("{error:#}"))]);
        Ok(outcome.unwrap_or_else(failure).into())
    }
}
