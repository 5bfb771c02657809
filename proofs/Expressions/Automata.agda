{-# OPTIONS --safe #-}

-- The checkers for automata, and their soundness.
module Expressions.Automata where

open import Prelude
open import Expressions
open import Expressions.Syntax
import Expressions.Laws
import Expressions.Derivative
import Expressions.Inclusion
import Expressions.Closure

open Automaton

private variable w : Word

Transition : Set
Transition = Nat × Nat × Nat

-- The transitions that leave a state, and among those the targets of one letter.
leaving : Automaton → Nat → List Transition
leaving A q = filter (λ (p , _) → p == q) (transitions A)

targets : Nat → List Transition → List Nat
targets a = map (snd ∘ snd) ∘ filter (λ (_ , b , _) → b == a)

targets-sound : ∀ A q a {r} → r ∈ targets a (leaving A q) → (q , a , r) ∈ transitions A
targets-sound A q a i with ∈-map-split (snd ∘ snd) _ i
... | (p , b , r) , j , refl with ∈-filter-split _ (leaving A q) j
... | k , same-letter with ∈-filter-split _ (transitions A) k
... | l , same-state rewrite ==-sound b a same-letter | ==-sound p q same-state = l

leaving-complete : ∀ A {q a r} → (q , a , r) ∈ transitions A → (q , a , r) ∈ leaving A q
leaving-complete A {q} i = ∈-filter _ i (==-refl q)

everyRow : {A : Set} → (Nat → A → Bool) → List (List A) → Bool
everyRow p [] = true
everyRow p (xs ∷ table) = all (p 0) xs ∧ everyRow (λ q → p (1 + q)) table

everyRow-sound : ∀ {A} (p : Nat → A → Bool) table → So (everyRow p table) →
  ∀ q {x} → x ∈ row table q → So (p q x)
everyRow-sound p (xs ∷ table) ok zero = all-sound (p 0) xs (∧-left (all (p 0) xs) ok)
everyRow-sound p (xs ∷ table) ok (suc q) =
  everyRow-sound (λ q → p (1 + q)) table (∧-right (all (p 0) xs) ok) q

-- Each state is labelled with an expression that has all the words that the state accepts.
module Below (θ : Relation) (A : Automaton) (labels : List Expr) where
  open Expressions.Laws θ
  open Expressions.Derivative.Parts θ false
  open Expressions.Inclusion θ

  label : Nat → Expr
  label q = fromMaybe 𝟘 (labels ! q)

  derived : Transition → Bool
  derived (q , a , r) = covered (label r) (parts a (label q))

  check : Expr → Bool
  check e = covered (label 0) (simplify e ∷ [])
    ∧ all (nullable ∘ label) (accepting A) ∧ all derived (transitions A)

  sound : ∀ e → So (check e) → ∀ w → Accepts A w → Language θ e w
  sound e p w run = case covered-sound (label 0) (simplify e ∷ []) starts (follow run) of λ
    { (_ , here , x) → fst (simplify-law e) x }
    where
    starts = ∧-left (covered (label 0) (simplify e ∷ [])) p
    others = ∧-split (all (nullable ∘ label) (accepting A))
      (∧-right (covered (label 0) (simplify e ∷ [])) p)

    follow : ∀ {q w} → AcceptsFrom A q w → ⟦ label q ⟧ w
    follow {q} (stop i) = nullable-sound (label q) (all-sound (nullable ∘ label) _ (fst others) i)
    follow (move {q} {a} {r} i more) = parts-sound a (label q)
      (covered-sound (label r) (parts a (label q)) (all-sound derived _ (snd others) i) (follow more))

-- Each state covers some expressions, and accepts all their words.
module Above (θ : Relation) (A : Automaton) (size : Nat) (covers : List (List Expr)) where
  open Expressions.Laws θ
  open Expressions.Derivative.Parts θ false
  open Expressions.Inclusion θ

  closedUnder : Expr → List Transition → Nat → Bool
  closedUnder e out a = allCovered (parts a e) (concatMap (row covers) (targets a out))

  closed : Nat → Expr → Bool
  closed q e = (nullable e ⇒ q ∈? accepting A) ∧ all (closedUnder e (leaving A q)) (upTo size)

  follow : So (everyRow closed covers) →
    ∀ q w → All (_< size) w → Union θ (row covers q) w → AcceptsFrom A q w
  follow ok q [] small (e , i , x) =
    let ends = ∧-left (nullable e ⇒ q ∈? accepting A) (everyRow-sound closed covers ok q i)
    in stop (∈?-sound q _ (⇒-elim ends (nullable-complete e x)))
  follow ok q (a ∷ w) small (e , i , x) =
    let steps = ∧-right (nullable e ⇒ q ∈? accepting A) (everyRow-sound closed covers ok q i)
        step = all-sound (closedUnder e (leaving A q)) _ steps (∈-upTo (small here))
        next = targets a (leaving A q)
        d , j , y =
          allCovered-sound (parts a e) (concatMap (row covers) next) step (parts-complete a e x)
        r , k , l = ∈-concatMap-split (row covers) next j
    in move (targets-sound A q a k) (follow ok r w (λ m → small (there m)) (d , l , y))

  check : Expr → Bool
  check e = all (_<ᵇ size) (letters e) ∧ covered (simplify e) (row covers 0) ∧ everyRow closed covers

  sound : ∀ e → So (check e) → ∀ w → Language θ e w → Accepts A w
  sound e p w x =
    let small , more = ∧-split (all (_<ᵇ size) (letters e)) p
        starts , ok = ∧-split (covered (simplify e) (row covers 0)) more
    in follow ok 0 w
      (λ i → <ᵇ-sound _ size (all-sound (_<ᵇ size) _ small (letters-complete e x i)))
      (covered-sound (simplify e) (row covers 0) starts (snd (simplify-law e) x))

-- Each state of M stands for a set of states of A, and accepts no more than they do.
module Subsets (A M : Automaton) (sets : List (List Nat)) where

  reached : Transition → Bool
  reached (m , a , n) = within (concatMap (targets a ∘ leaving A) (row sets m))
    where
    within : List Nat → Bool
    within next = all (_∈? next) (row sets n)

  final : Nat → Bool
  final m = any (_∈? accepting A) (row sets m)

  check : Bool
  check = all (_== 0) (row sets 0) ∧ all final (accepting M) ∧ all reached (transitions M)

  sound : So check → Accepts M w → Accepts A w
  sound {w} p run =
    let q , i , x = follow run
    in subst (λ q → AcceptsFrom A q w)
      (==-sound q 0 (all-sound (_== 0) _ (∧-left (all (_== 0) (row sets 0)) p) i)) x
    where
    others = ∧-split (all final (accepting M)) (∧-right (all (_== 0) (row sets 0)) p)

    follow : ∀ {m w} → AcceptsFrom M m w → Any (λ q → AcceptsFrom A q w) (row sets m)
    follow {m} (stop i) =
      let q , j , k = any-sound (_∈? accepting A) (row sets m) (all-sound final _ (fst others) i)
      in q , j , stop (∈?-sound q _ k)
    follow (move {m} {a} {n} i more) =
      let r , j , x = follow more
          next = concatMap (targets a ∘ leaving A) (row sets m)
          k = all-sound (_∈? next) (row sets n) (all-sound reached _ (snd others) i) j
          q , l , t = ∈-concatMap-split (targets a ∘ leaving A) (row sets m) (∈?-sound r next k)
      in q , l , move (targets-sound A q a t) x

-- Row m of the order lists states that accept all that m does. If ba always leads at least as far
-- up as ab, the automaton's language is closed under reordering.
module Diamonds (θ : Relation) (M : Automaton) (order : List (List Nat)) where
  open Expressions.Closure θ

  below : Nat → Nat → Bool
  below m n = m == n ∨ n ∈? row order m

  matched : Nat → Transition → Bool
  matched n (_ , a , m′) = any (below m′) (targets a (leaving M n))

  simulates : Nat → Nat → Bool
  simulates m n = (m ∈? accepting M ⇒ n ∈? accepting M) ∧ all (matched n) (leaving M m)

  turned : Nat → Nat → Transition → Bool
  turned m a (_ , b , far) =
    θ a b ⇒ any (λ n → matched n (m , a , far)) (targets b (leaving M m))

  diamond : Transition → Bool
  diamond (m , a , n) = all (turned m a) (leaving M n)

  check : Bool
  check = everyRow simulates order ∧ all diamond (transitions M)

  module _ (ok : So check) where

    lift : ∀ m n → So (below m n) → AcceptsFrom M m w → AcceptsFrom M n w
    match : ∀ m a m′ n → So (matched n (m , a , m′)) → AcceptsFrom M m′ w → AcceptsFrom M n (a ∷ w)
    match m a m′ n p run =
      let n′ , i , q = any-sound (below m′) (targets a (leaving M n)) p
      in move (targets-sound M n a i) (lift m′ n′ q run)

    lift m n p run with ∨-split (m == n) p
    ... | inl equal = subst (λ q → AcceptsFrom M q _) (==-sound m n equal) run
    ... | inr listed with ∧-split (m ∈? accepting M ⇒ n ∈? accepting M)
      (everyRow-sound simulates order (∧-left (everyRow simulates order) ok) m (∈?-sound n _ listed))
    lift m n p (stop i) | inr _ | ends , _ = stop (∈?-sound n _ (⇒-elim ends (∈?-complete i)))
    lift m n p (move {_} {a} {m′} i more) | inr _ | _ , steps =
      match m a m′ n (all-sound (matched n) _ steps (leaving-complete M i)) more

    closed : ∀ {m z} → z ⇛ w → AcceptsFrom M m z → AcceptsFrom M m w
    closed stay run = run
    closed (keep p) (move i run) = move i (closed p run)
    closed (chain p q) run = closed q (closed p run)
    closed (swap may) (move {m} {a} i (move {_} {b} {far} j run)) =
      let here′ = all-sound diamond _ (∧-right (everyRow simulates order) ok) i
          other = ⇒-elim (all-sound (turned m a) _ here′ (leaving-complete M j)) may
          n , k , p = any-sound (λ n → matched n (m , a , far)) (targets b (leaving M m)) other
      in move (targets-sound M m b k) (match m a far n p run)

-- The three ways to show that an automaton misses no word.
data Completeness : Set where
  closed : Nat → List (List Expr) → Completeness
  subsets : Automaton → List (List Nat) → Nat → List (List Expr) → Completeness
  diamonds : Automaton → List (List Nat) → Nat → List (List Expr) → List (List Nat) → Completeness

module Exact (θ : Relation) (e : Expr) (A : Automaton) where
  open Expressions.Closure θ

  complete : Completeness → Bool
  complete (closed size covers) = Above.check θ A size covers e
  complete (subsets M sets size covers) = Subsets.check A M sets ∧ Above.check θ M size covers e
  complete (diamonds M sets size covers order) =
    Subsets.check A M sets ∧ sequential e ∧ Above.check never M size covers e
      ∧ Diamonds.check θ M order

  complete-sound : ∀ proof → So (complete proof) → ∀ w → Language θ e w → Accepts A w
  complete-sound (closed size covers) p = Above.sound θ A size covers e p
  complete-sound (subsets M sets size covers) p w x =
    let inside , above = ∧-split (Subsets.check A M sets) p
    in Subsets.sound A M sets inside (Above.sound θ M size covers e above w x)
  complete-sound (diamonds M sets size covers order) p w x =
    let inside , p₁ = ∧-split (Subsets.check A M sets) p
        no-parallel , p₂ = ∧-split (sequential e) p₁
        above , commutes = ∧-split (Above.check never M size covers e) p₂
        z , y , reordered = plain e no-parallel x
    in Subsets.sound A M sets inside
      (Diamonds.closed θ M order commutes reordered (Above.sound never M size covers e above z y))

  sound : ∀ labels proof → So (Below.check θ A labels e ∧ complete proof) →
    ∀ w → Accepts A w ⇔ Language θ e w
  sound labels proof p w =
    let below , above = ∧-split (Below.check θ A labels e) p
    in Below.sound θ A labels e below w , complete-sound proof above w
