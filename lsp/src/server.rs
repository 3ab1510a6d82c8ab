//! The protocol's states, and which function answers which message.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use lsp_server::{ErrorCode, Message, Response};
use lsp_types::notification::{self, Notification};
use lsp_types::request::{self, Request};
use lsp_types::{ExecuteCommandParams, LogMessageParams, MessageType};
use serde_json::{Value, from_value, json};

use crate::client::Client;
use crate::document::Document;
use crate::features::*;
use crate::greeting::greeting;
use crate::program::Program;
use crate::transport::{self, Incoming};
use crate::uri;

pub struct Server<'o> {
    output: &'o mut dyn Write,
    state: State,
    /// By URI, as the editor spells it.
    documents: BTreeMap<String, Document>,
    /// How many requests the server has sent. The next one takes this number as its id.
    requests: i32,
}

#[derive(Clone, Copy)]
enum State {
    Starting,
    Serving(Client),
    ShutDown,
}

/// Why a request gets no result.
struct Failure(ErrorCode, String);

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Failure {
        Failure(ErrorCode::InvalidParams, error.to_string())
    }
}

impl<'o> Server<'o> {
    pub fn new(output: &'o mut dyn Write) -> Self {
        Server {
            output,
            state: State::Starting,
            documents: BTreeMap::new(),
            requests: 0,
        }
    }

    pub fn is_shut_down(&self) -> bool {
        matches!(self.state, State::ShutDown)
    }

    pub fn receive(&mut self, incoming: Incoming) -> io::Result<ControlFlow<()>> {
        match incoming {
            Incoming::Message(Message::Request(request)) => self.reply(request)?,
            Incoming::Message(Message::Notification(it))
                if it.method == notification::Exit::METHOD =>
            {
                return Ok(ControlFlow::Break(()));
            }
            Incoming::Message(Message::Notification(it)) => self.take_note(it)?,
            Incoming::Message(Message::Response(_)) => {}
            Incoming::Malformed { id, code, reason } => {
                transport::write_error(self.output, id, code, &reason)?
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn reply(
        &mut self,
        lsp_server::Request { id, method, params }: lsp_server::Request,
    ) -> io::Result<()> {
        let response = match self.answer(&method, params) {
            Ok(result) => Response {
                id,
                response_result: Ok(result),
            },
            Err(Failure(code, reason)) => Response::new_err(id, code as i32, reason),
        };
        Message::from(response).write(&mut self.output)
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Failure> {
        let refuse = |code, reason: &str| Err(Failure(code, reason.to_owned()));
        match (self.state, method) {
            (State::Starting, request::Initialize::METHOD) => {
                let Some(capabilities) = params.get("capabilities") else {
                    return refuse(ErrorCode::InvalidParams, "`capabilities` is missing");
                };
                let client = Client::new(capabilities);
                self.state = State::Serving(client);
                Ok(json!(greeting(client)))
            }
            (State::Starting, _) => refuse(
                ErrorCode::ServerNotInitialized,
                "`initialize` must come first",
            ),
            (State::ShutDown, _) => refuse(
                ErrorCode::InvalidRequest,
                "only `exit` may follow `shutdown`",
            ),
            (_, request::Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "`initialize` may come only once")
            }
            (_, request::Shutdown::METHOD) => {
                self.state = State::ShutDown;
                self.documents.clear();
                Ok(Value::Null)
            }
            (_, request::ExecuteCommand::METHOD) => self.apply_fix(from_value(params)?),
            _ => self.feature(method, params),
        }
    }

    /// Asks the editor to make the edit of a fix that was offered as a command.
    fn apply_fix(&mut self, params: ExecuteCommandParams) -> Result<Value, Failure> {
        let (actions::COMMAND, [document, edit]) = (params.command.as_str(), &params.arguments[..])
        else {
            let reason = "this server has no such command".to_owned();
            return Err(Failure(ErrorCode::InvalidParams, reason));
        };
        let uri = document["uri"].as_str().unwrap_or_default();
        if document["version"] != self.document(uri)?.version() {
            let reason = "the buffer has changed since this fix was offered".to_owned();
            return Err(Failure(ErrorCode::ContentModified, reason));
        }
        let request = lsp_server::Request::new(
            self.requests.into(),
            request::ApplyWorkspaceEdit::METHOD.to_owned(),
            json!({"edit": edit}),
        );
        self.requests += 1;
        match Message::from(request).write(&mut self.output) {
            Ok(()) => Ok(Value::Null),
            Err(error) => Err(Failure(ErrorCode::InternalError, error.to_string())),
        }
    }

    fn feature(&self, method: &str, params: Value) -> Result<Value, Failure> {
        use request::*;
        match method {
            CodeActionRequest::METHOD => {
                self.ask::<CodeActionRequest>(params, actions::code_actions)
            }
            Completion::METHOD => self.ask::<Completion>(params, completion::completion),
            DocumentSymbolRequest::METHOD => {
                self.ask::<DocumentSymbolRequest>(params, outline::document_symbols)
            }
            Formatting::METHOD => self.ask::<Formatting>(params, formatting::format),
            GotoDefinition::METHOD => self.ask::<GotoDefinition>(params, navigation::definition),
            HoverRequest::METHOD => self.ask::<HoverRequest>(params, hover::hover),
            PrepareRenameRequest::METHOD => {
                self.ask::<PrepareRenameRequest>(params, rename::prepare)
            }
            References::METHOD => self.ask::<References>(params, navigation::references),
            Rename::METHOD => self.ask::<Rename>(params, rename::rename),
            SemanticTokensFullRequest::METHOD => {
                self.ask::<SemanticTokensFullRequest>(params, highlight::tokens)
            }
            SignatureHelpRequest::METHOD => {
                self.ask::<SignatureHelpRequest>(params, call::signature_help)
            }
            _ => Err(Failure(
                ErrorCode::MethodNotFound,
                format!("this server has no method `{method}`"),
            )),
        }
    }

    /// Lets `feature` answer from the check of the document that a request names.
    fn ask<R: Request>(&self, mut params: Value, feature: Feature<R>) -> Result<Value, Failure> {
        let uri = uri::take(&mut params)?;
        let params = from_value(params)?;
        let program = Program::new(self.document(&uri)?.checked());
        let result = feature(&program, params)
            .map_err(|reason| Failure(ErrorCode::RequestFailed, reason))?;
        let mut result = json!(result);
        uri::put(&mut result, &uri);
        Ok(result)
    }

    fn document(&self, uri: &str) -> Result<&Document, Failure> {
        let not_open = || Failure(ErrorCode::InvalidParams, format!("`{uri}` is not open"));
        self.documents.get(uri).ok_or_else(not_open)
    }

    /// A notification cannot be answered, so a malformed one goes to the editor's log.
    fn take_note(
        &mut self,
        lsp_server::Notification { method, params }: lsp_server::Notification,
    ) -> io::Result<()> {
        let State::Serving(client) = self.state else {
            return Ok(());
        };
        match self.synchronize(&method, params, client) {
            Ok(None) => Ok(()),
            Ok(Some(closed)) => {
                let cleared = json!({"uri": closed, "diagnostics": []});
                notify::<notification::PublishDiagnostics>(self.output, cleared)
            }
            Err(error) => {
                let message = format!("`{method}` was ignored: {error}");
                let typ = MessageType::ERROR;
                let entry = json!(LogMessageParams { typ, message });
                notify::<notification::LogMessage>(self.output, entry)
            }
        }
    }

    /// Follows the editor's buffers. Gives the URI of the one that was closed, if any.
    fn synchronize(
        &mut self,
        method: &str,
        mut params: Value,
        client: Client,
    ) -> serde_json::Result<Option<String>> {
        match method {
            notification::DidOpenTextDocument::METHOD => {
                let uri = uri::take(&mut params)?;
                let lsp_types::DidOpenTextDocumentParams { text_document } = from_value(params)?;
                self.documents
                    .insert(uri, Document::new(text_document, client));
            }
            notification::DidChangeTextDocument::METHOD => {
                let uri = uri::take(&mut params)?;
                let lsp_types::DidChangeTextDocumentParams {
                    text_document,
                    content_changes,
                } = from_value(params)?;
                if let Some(document) = self.documents.get_mut(&uri) {
                    document.change(text_document.version, content_changes);
                }
            }
            notification::DidCloseTextDocument::METHOD => {
                let uri = uri::take(&mut params)?;
                return Ok(self.documents.remove(&uri).map(|_| uri));
            }
            _ => {}
        }
        Ok(None)
    }

    pub fn publish_diagnostics(&mut self) -> io::Result<()> {
        for (uri, document) in &mut self.documents {
            if document.is_stale {
                document.is_stale = false;
                let mut publication = json!(diagnostics::publication(document.checked()));
                uri::put(&mut publication, uri);
                notify::<notification::PublishDiagnostics>(self.output, publication)?;
            }
        }
        Ok(())
    }
}

fn notify<N: Notification>(mut output: &mut dyn Write, params: Value) -> io::Result<()> {
    let method = N::METHOD.to_owned();
    Message::from(lsp_server::Notification { method, params }).write(&mut output)
}
