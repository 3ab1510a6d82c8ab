//! The protocol's states, and which function answers which message.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use lsp_server::{ErrorCode, Message, Response};
use lsp_types::notification::{self, Notification};
use lsp_types::request::{self, Request};
use lsp_types::{LogMessageParams, MessageType, PublishDiagnosticsParams, TextDocumentIdentifier};
use serde_json::{Value, from_value, json};
use simpl_frontend::Bump;

use crate::client::Client;
use crate::document::Document;
use crate::features::*;
use crate::greeting::greeting;
use crate::program::Program;
use crate::transport::{self, Incoming};

pub struct Server<'o> {
    output: &'o mut dyn Write,
    state: State,
    /// By URI.
    documents: BTreeMap<String, Document>,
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

    fn answer(&mut self, method: &str, mut params: Value) -> Result<Value, Failure> {
        let refuse = |code, reason: &str| Err(Failure(code, reason.to_owned()));
        match (self.state, method) {
            (State::Starting, request::Initialize::METHOD) => {
                let client = Client::new(from_value(
                    params.get_mut("capabilities").map(Value::take).into(),
                )?);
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
            _ => self.feature(method, params),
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

    /// Checks the document that a request names, and lets `feature` answer from what was found.
    fn ask<R: Request>(&self, params: Value, feature: Feature<R>) -> Result<Value, Failure> {
        let TextDocumentIdentifier { uri } = from_value(params["textDocument"].clone())?;
        let params = from_value(params)?;
        let not_open = || {
            Failure(
                ErrorCode::InvalidParams,
                format!("`{}` is not open", uri.as_str()),
            )
        };
        let arena = Bump::new();
        let file = self
            .documents
            .get(uri.as_str())
            .ok_or_else(not_open)?
            .check(&arena);
        let result = feature(&Program::new(&file), params);
        result
            .map(|result| json!(result))
            .map_err(|reason| Failure(ErrorCode::RequestFailed, reason))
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
                let cleared = PublishDiagnosticsParams::new(closed.uri, Vec::new(), None);
                notify::<notification::PublishDiagnostics>(self.output, cleared)
            }
            Err(error) => {
                let message = format!("`{method}` was ignored: {error}");
                notify::<notification::LogMessage>(
                    self.output,
                    LogMessageParams {
                        typ: MessageType::ERROR,
                        message,
                    },
                )
            }
        }
    }

    /// Follows the editor's buffers. Gives the one that was closed, if any.
    fn synchronize(
        &mut self,
        method: &str,
        params: Value,
        client: Client,
    ) -> serde_json::Result<Option<Document>> {
        match method {
            notification::DidOpenTextDocument::METHOD => {
                let lsp_types::DidOpenTextDocumentParams { text_document } = from_value(params)?;
                self.documents.insert(
                    text_document.uri.to_string(),
                    Document::new(text_document, client),
                );
            }
            notification::DidChangeTextDocument::METHOD => {
                let lsp_types::DidChangeTextDocumentParams {
                    text_document,
                    content_changes,
                } = from_value(params)?;
                if let Some(document) = self.documents.get_mut(text_document.uri.as_str()) {
                    document.change(text_document.version, content_changes);
                }
            }
            notification::DidCloseTextDocument::METHOD => {
                let lsp_types::DidCloseTextDocumentParams { text_document } = from_value(params)?;
                return Ok(self.documents.remove(text_document.uri.as_str()));
            }
            _ => {}
        }
        Ok(None)
    }

    pub fn publish_diagnostics(&mut self) -> io::Result<()> {
        for document in self
            .documents
            .values_mut()
            .filter(|document| document.is_stale)
        {
            document.is_stale = false;
            let arena = Bump::new();
            let file = document.check(&arena);
            notify::<notification::PublishDiagnostics>(
                self.output,
                diagnostics::publication(&file),
            )?;
        }
        Ok(())
    }
}

fn notify<N: Notification>(mut output: &mut dyn Write, params: N::Params) -> io::Result<()> {
    Message::from(lsp_server::Notification::new(N::METHOD.to_owned(), params)).write(&mut output)
}
