{-# OPTIONS --safe #-}

open import Prelude
open import Relational
open import Relational.Setting using (Setting)

-- A case in which everything is decided has just one execution. This module builds it, tests it
-- against the definitions, and finds its flags.
module Relational.Complete (t : Test) (shared : Setting t) where

open import Prelude.Evidence
open import Prelude.Table
open import Relational.Bounds
open import Relational.Cases t shared hiding (values)
open import Relational.Matrix
open import Relational.Model
open import Relational.Program hiding (edge)
open import Relational.Setting t hiding (Setting)

open Test t
open Execution
open Executions t
open Model memoryModel
open Program code
open Semantics code
open Setting shared
open import Relational.Knowledge code

record Sole (c : Case) : Set where
  no-eta-equality
  pattern
  constructor sole
  field
    it : Execution
    raised : List String
    belongs : Within c it
    only : ∀ {X} → Within c X → X ≈ it × Counts X × (∀ f → f ∈ raised ⇔ Raises X f)

private
  upToOr : {A : Set} → Nat → A → (Nat → A) → Nat → A
  upToOr n d f i = if i <ᵇ n then f i else d

  exhibit : Knowledge → (Nat → Matrix) → Execution
  exhibit k chosen′ = execution
    (upToOr (length values) 0 (fromMaybe 0 ∘ wordOf ∘ info k))
    (upToOr (length events) nothing (sourceOf k))
    (has ∘ chosen′)

  -- The definition of a candidate, tested on the values and events that the program has.
  obeysProgram : ∀ X → Maybe ((∀ u → So (u <ᵇ length values) → value X u ≡ result X u (valueAt u)) ×
                              (∀ r → So (r <ᵇ length events) → So (sourced X r (source X r))))
  obeysProgram X = do
    equations ← forEachBelow (length values) λ u → requireEqual (value X u) (result X u (valueAt u))
    reading ← forEachBelow (length events) λ r → require (sourced X r (source X r))
    just (equations , reading)

  isCandidate : ∀ k chosen′ → Maybe (Candidate (exhibit k chosen′))
  isCandidate k chosen′ = obeysProgram X >>= λ (equations , reading) →
    just ((λ u → outside-values u (equations u)) , λ r → outside-events r (reading r))
    where
    X = exhibit k chosen′

    outside-values : ∀ u → (So (u <ᵇ length values) → value X u ≡ result X u (valueAt u)) →
      value X u ≡ result X u (valueAt u)
    outside-values u inner with decide (u <ᵇ length values)
    ... | inl yes = inner yes
    ... | inr no rewrite at-outside (constant 0) values u no | no = refl

    outside-events : ∀ r → (So (r <ᵇ length events) → So (sourced X r (source X r))) →
      So (sourced X r (source X r))
    outside-events r inner with decide (r <ᵇ length events)
    ... | inl yes = inner yes
    ... | inr no rewrite no | at-outside nowhere events r no = refl

  Valued : Knowledge → Set
  Valued k = ∀ u → So (u <ᵇ length values) → So (isJust (wordOf (info k u)))

  module _ {k chosen′ X} (valued : Valued k) (candidate : Candidate X) (f : Fits X k) where

    same-value : ∀ u → value X u ≡ value (exhibit k chosen′) u × Computed X u
    same-value u with u <ᵇ length values in inner | valued u
    ... | false | _ =
      trans (fst candidate u) (cong (result X u) zero-there) ,
      computed (subst (All (Computed X) ∘ operands X) (sym zero-there) λ ())
      where zero-there = at-outside (constant 0) values u inner
    ... | true | has-word with info k u | described f u | has-word refl
    ...   | exactly _ | d | _ = d

    same-sources : Candidate (exhibit k chosen′) → ∀ r → source X r ≡ source (exhibit k chosen′) r
    same-sources (_ , valid) r with source (exhibit k chosen′) r in shown | valid r
    ... | just w | _ = same-source f r (listed (r <ᵇ length events) shown)
      where
      listed : ∀ b → (if b then sourceOf k r else nothing) ≡ just w → sourceOf k r ≡ just w
      listed true found = found
    ... | nothing | idle with source X r in actual
    ...   | nothing = refl
    ...   | just _ =
      let _ , loading , happening , _ = reading candidate actual
      in ⊥-elim (not-elim idle (∧-intro loading
           (subst (λ v → So (not (v == 0))) (fst (same-value _)) happening)))

  -- The definition of a choice, tested on its value.
  allows : ∀ v m c → Maybe (∀ {X} → Tracks X v → Meaning.Obeys memoryModel (Base X) (Chosen X) (Has m) c)
  allows v m (subset pairs) = do
    ok ← require (inside (exact m) (v pairs))
    just λ tracks → inside-sound (exact-sound m) (tracks pairs) ok
  allows v m (order pairs atLeast) = do
    contained ← require (inside (exact m) (v pairs))
    total ← require (inside (v pairs) (either (exact m) (inverse (exact m))))
    has-base ← require (inside (v (atLeast ∩ pairs)) (exact m))
    transitive ← require (inside (closed (exact m)) (exact m))
    strict ← require (satisfied irreflexive (exact m))
    let e = exact-sound m
    just λ tracks →
      inside-sound e (tracks pairs) contained ,
      inside-sound (tracks pairs) (either-sound e (inverse-sound e)) total ,
      inside-sound (tracks (atLeast ∩ pairs)) e has-base ,
      inside-sound (closed-sound e) e transitive ,
      satisfied-sound irreflexive e strict

  Required : (Term → Bounds) → Axiom → Set
  Required v x = ∀ {X} → Tracks X v → Axiom.role x ≡ required → PassesIn X x

  demanded : ∀ v x → Maybe (Required v x)
  demanded v x@(axiom _ required _ _ _) = passes v x >>= λ yes → just λ {X} tracks _ → yes {X} tracks
  demanded v (axiom _ flag _ _ _) = just λ _ ()
  demanded v (axiom _ undefinedUnless _ _ _) = just λ _ ()

  RaisedIn : Execution → String → Axiom → Set
  RaisedIn X = Meaning.RaisedBy memoryModel (Base X) (Chosen X)

  -- The flags are just those with the property.
  data Flags (v : Term → Bounds) (P : Execution → String → Set) : Set where
    flags : ∀ fs → (∀ {X} → Tracks X v → ∀ f → f ∈ fs ⇔ P X f) → Flags v P

  raisedBy : ∀ v x → Maybe (Flags v λ X f → RaisedIn X f x)
  raisedBy v (axiom _ required _ _ _) =
    just (flags [] λ _ _ → (λ ()) , λ { (inl (() , _)) ; (inr (() , _)) })
  raisedBy v x@(axiom name flag _ _ _) =
    (fails v x >>= λ no → just (flags [] λ {X} tracks _ →
      (λ ()) , λ { (inl (_ , _ , yes)) → ⊥-elim (no {X} tracks yes) ; (inr (() , _)) }))
    orElse (passes v x >>= λ yes → just (flags (name ∷ []) λ {X} tracks _ →
      (λ { here → inl (refl , refl , yes {X} tracks) }) ,
      λ { (inl (_ , refl , _)) → here ; (inr (() , _)) }))
  raisedBy v x@(axiom _ undefinedUnless _ _ _) =
    (passes v x >>= λ yes → just (flags [] λ {X} tracks _ →
      (λ ()) , λ { (inl (() , _)) ; (inr (_ , _ , no)) → ⊥-elim (no (yes {X} tracks)) }))
    orElse (fails v x >>= λ no → just (flags ("*undef*" ∷ []) λ {X} tracks _ →
      (λ { here → inr (refl , refl , no {X} tracks) }) ,
      λ { (inl (() , _)) ; (inr (_ , refl , _)) → here }))

  raisedByAny : ∀ v xs → Maybe (Flags v λ X f → Any (RaisedIn X f) xs)
  raisedByAny v [] = just (flags [] λ _ _ → (λ ()) , λ { (_ , () , _) })
  raisedByAny v (x ∷ xs) = do
    flags first p ← raisedBy v x
    flags rest q ← raisedByAny v xs
    just (flags (first ++ rest) λ {X} tracks f →
      (λ i → case ∈-++-split first i of λ
        { (inl j) → x , here , fst (p {X} tracks f) j
        ; (inr j) → let y , k , r = fst (q {X} tracks f) j in y , there k , r }) ,
      λ { (_ , here , r) → ∈-++-left (snd (p {X} tracks f) r)
        ; (y , there k , r) → ∈-++-right first (snd (q {X} tracks f) (y , k , r)) })

  module Leaf (c : Case) (cs : Choices) (cs-sound : ∀ {X} → Within c X → EnclosesChoices X cs)
    (picked : Nat → Matrix) (beyond : ∀ i → (i <ᵇ length choices) ≡ false → picked i ≡ []) where

    shown : Execution
    shown = exhibit (known c) picked

    no-choice : ∀ {i} → (i <ᵇ length choices) ≡ false → choiceAt i ≡ subset ∅
    no-choice = at-outside (subset ∅) choices _

    Met : Set
    Met = ∀ i → So (i <ᵇ length choices) → So (tighter (choiceOf cs i) (exact (picked i)))

    same-choice : Met → ∀ {X} → Within c X → ∀ i → Encloses (exact (picked i)) (Chosen X i)
    same-choice met′ {X} w i with decide (i <ᵇ length choices)
    ... | inl yes = tighter-sound _ (met′ i yes) (cs-sound w i)
    ... | inr no = encloses (λ a b ok → case subst (λ m → Has m a b) (beyond i no) ok of λ ())
      λ a b → ⊥-elim ∘ subst (ObeysIn X i) (no-choice no) (obeys (fst w) i) a b

    among : (∀ i → So (i <ᵇ length choices) → So (within (picked i) (full (length events)))) →
      ChoosesEvents shown
    among small i a b ok with decide (i <ᵇ length choices)
    ... | inl yes = ∧-split (a <ᵇ length events) (trans (sym (full-has (length events) a b))
      (within-sound (picked i) (full (length events)) (small i yes) a b ok))
    ... | inr no = case subst (λ m → Has m a b) (beyond i no) ok of λ ()

    all-choices : (∀ i → So (i <ᵇ length choices) → ObeysIn shown i (choiceAt i)) →
      ∀ i → ObeysIn shown i (choiceAt i)
    all-choices listed i with decide (i <ᵇ length choices)
    ... | inl yes = listed i yes
    ... | inr no = subst (ObeysIn shown i) (sym (no-choice no))
      λ a b ok → case subst (λ m → Has m a b) (beyond i no) ok of λ ()

    hasAll : ∀ X → Maybe (HasAll X (facts c))
    hasAll X = forEach (facts c) λ f → require (X ⊨ f)

    run : ∀ v → (∀ {X} → Candidate X → ChoosesEvents X → HasAll X (facts c) →
      (∀ i → Encloses (exact (picked i)) (Chosen X i)) → Tracks X v) → Maybe (Sole c)
    run v v-sound = do
      valued ← forEachBelow (length values) λ u → require (isJust (wordOf (info (known c) u)))
      candidate ← isCandidate (known c) picked
      all-facts ← hasAll shown
      counting ← forEach exclusions λ e → require (certainly c (truth (Exclusion.trigger e) false))
      met′ ← forEachBelow (length choices) λ i → require (tighter (choiceOf cs i) (exact (picked i)))
      small ← forEachBelow (length choices) λ i → require (within (picked i) (full (length events)))
      valid ← forEachBelow (length choices) λ i → allows v (picked i) (choiceAt i)
      passing ← forEach axioms (demanded v)
      flags raised just-these ← raisedByAny v axioms
      let tracks = v-sound {shown} candidate (among small) all-facts λ i → exact-sound (picked i)
          consistent = all-choices (λ i yes → valid i yes {shown} tracks) , λ {x} i → passing {x} i {shown} tracks
      just (sole shown raised ((candidate , among small , consistent) , all-facts) λ {X} w →
        let (own , own-events , _) , own-facts = w
            equal-values = same-value {known c} {picked} valued own (fit c w)
            choice′ = same-choice met′ w
        in ((λ u → fst (equal-values u)) ,
            same-sources {known c} {picked} valued own (fit c w) candidate ,
            λ i a b → So-ext (above (choice′ i) a b) (below (choice′ i) a b)) ,
           (fst w , (λ u → snd (equal-values u)) , λ {e} i yes →
             clash yes (=?-sound _ false (certainly-sound c w (truth (Exclusion.trigger e) false) (counting i)))) ,
           just-these {X} (v-sound own own-events own-facts choice′))

    check : Maybe (Sole c)
    check = run (valuation (bases c) (exact ∘ picked)) λ candidate events′ all-facts →
      valuation-sound candidate events′ (snd (fitting c candidate all-facts))

  withChoices : ∀ c cs → (∀ {X} → Within c X → EnclosesChoices X cs) → Maybe (Sole c)
  withChoices c cs sound = Leaf.check c cs sound (at [] (tabulate (length choices) (lower ∘ choiceOf cs)))
    λ i no → trans (at-tabulate [] (length choices) _ i) (cong (if_then lower (choiceOf cs i) else []) no)

complete : ∀ c → Maybe (Sole c)
complete c = withChoices c (narrowed c) (narrowed-sound c)
