package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalProblem.Cell;

/**
 * What is needed to spell a test's states and its condition.
 *
 * @param test the test's name
 * @param places what makes up a state
 * @param cells what a pointer can point to, by ascending address within a variable
 * @param signedOrder whether a log lists negative numbers first
 */
record StateSpace(
    String test,
    List<Place> places,
    List<Cell> cells,
    Quantifier quantifier,
    Proposition proposition,
    boolean signedOrder) {

  static StateSpace of(RelationalProblem problem) {
    List<Place> places = new ArrayList<>();
    problem.observed().forEach(observed -> places.add(observed.place()));
    return new StateSpace(
        problem.name(),
        places,
        problem.locations(),
        problem.quantifier(),
        problem.proposition(),
        problem.architecture().equals(Dialect.C.word));
  }

  static StateSpace of(LitmusProblem problem) {
    List<Cell> cells = new ArrayList<>();
    problem.locations().forEach(cell -> cells.add(new Cell(cell.name(), cell.address())));
    Condition condition = problem.condition();
    return new StateSpace(
        problem.name(),
        condition.places(),
        cells,
        problem.quantifier(),
        condition.proposition(),
        false);
  }
}
