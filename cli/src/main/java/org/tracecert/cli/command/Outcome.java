package org.tracecert.cli.command;

import org.tracecert.questions.Answer;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;

/** A question of a batch, how it ended, and the reply, which is empty if it failed. */
public record Outcome<A extends Answer>(Question<A> question, Result<A> result, Reply reply) {}
